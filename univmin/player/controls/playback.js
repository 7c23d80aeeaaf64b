// Playing a run by itself, one step to a beat.
/** @import {Player} from "../player.js" */

const BEAT_MS = 1600;

export class Playback {
  /** @param {Player} player */
  constructor(player) {
    this.player = player;
    this.speed = 1;
    this.timer = 0;
    /** True while a key's repeat is being handled. */
    this.keyHeld = false;
  }

  get beat() {
    return BEAT_MS / this.speed;
  }

  get playing() {
    return this.timer !== 0;
  }

  pause() {
    if (!this.playing) return;
    clearTimeout(this.timer);
    this.timer = 0;
    this.player.controls.show();
  }

  toggle() {
    if (this.playing) this.pause();
    else this.tick();
  }

  tick() {
    const { player } = this;
    this.timer = window.setTimeout(() => this.tick(), this.beat);
    if (player.step === player.last) player.go(0);
    else player.advance();
    if (player.step === player.last) this.pause();
  }
}
