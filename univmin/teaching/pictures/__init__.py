"""What a picture is made of: marks, their styles, and the views of the curve behind them."""
