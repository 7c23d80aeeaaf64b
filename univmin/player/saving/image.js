// Saves the step on show as one picture that stands alone.
/** @import {Player} from "../player.js" */
import { fileNameOf, saveFile } from "./files.js";
import { Easel, pngOf, svgFileOf } from "./picture.js";

const PNG_SCALE = 2;

/**
 * An open question is saved as it is asked, without its answer.
 * @param {Player} player
 * @param {".svg" | ".png"} ending
 */
export async function saveImage(player, ending) {
  const { script, step, predictor } = player;
  const question = predictor.open?.question;
  const asked = question && {
    picture: question.picture,
    sentence: [question.prompt, ...question.facts].join(" · "),
    status: "",
  };
  const easel = new Easel(player);
  const picture = easel.wholePictureAt(step, asked && [asked]);
  easel.destroy();
  const file = ending === ".svg" ? svgFileOf(picture) : await pngOf(picture, PNG_SCALE);
  saveFile(file, fileNameOf(script, [step], ending));
}
