"""Events to frames: what is drawn, said and asked at each step. Scenes never decide anything."""
