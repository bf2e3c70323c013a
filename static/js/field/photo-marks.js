// Photos with their marks drawn over them, as fieldapp/drawing/photo_marks.py draws them for print.
import { address } from "./device.js";
import { figure } from "./faces.js";
import { hasBody } from "./item.js";
import { fileOf } from "./storage.js";
import { paintWith, unseen } from "./unseen.js";

// Shares of the photo's longer side.
const LINE = 0.007;
const BARB = 0.04;
const LETTERS = 0.045;
const BARB_ANGLE = (28 * Math.PI) / 180;
const THUMBNAIL_PX = 400;
const KEYS = ["figure", "x", "y", "to_x", "to_y", "words"];
const thumbnails = new Map();
let decoding = Promise.resolve();

export const fieldsOfMarks = (marks) => marks.flatMap((mark, row) => KEYS.map((key) => [`marks.${row}.${key}`, mark[key] ?? ""]));

function marksIn(fields) {
  const marks = [];
  while (fields.has(`marks.${marks.length}.figure`)) {
    marks.push(Object.fromEntries(KEYS.map((key) => [key, fields.get(`marks.${marks.length}.${key}`)])));
  }
  return marks;
}

/** What a link to a photo says of it, with this device's later changes. */
export function photoOf(link) {
  const photo = { caption: "", marks: [], version: 0, ...JSON.parse(link.dataset.photo) };
  for (const item of unseen().filter((one) => one.entry === photo.entry && hasBody(one))) {
    const fields = new URLSearchParams(item.fields);
    photo.caption = fields.get("caption") ?? photo.caption;
    if (fields.has("_marked")) photo.marks = marksIn(fields);
  }
  return photo;
}

function outlineOf(mark, width, height) {
  const [x, y] = [mark.x * width, mark.y * height];
  const [toX, toY] = [(mark.to_x ?? 0) * width, (mark.to_y ?? 0) * height];
  if (mark.figure === "circle") return figure("circle", { cx: x, cy: y, r: Math.hypot(toX - x, toY - y) });
  const back = Math.atan2(y - toY, x - toX);
  const length = BARB * Math.max(width, height);
  const barb = (turn) => `${toX + length * Math.cos(back + turn)} ${toY + length * Math.sin(back + turn)}`;
  return figure("path", { d: `M${x} ${y}L${toX} ${toY}M${barb(-BARB_ANGLE)}L${toX} ${toY}L${barb(BARB_ANGLE)}` });
}

/** Centred on their place, but shrunk and moved as far as it takes to stay on the photo. */
function write(svg, mark, width, height) {
  const within = (place, margin, size) => Math.min(Math.max(place, margin), size - margin);
  const longer = Math.max(width, height);
  const text = svg.appendChild(figure("text", { "font-size": LETTERS * longer, "stroke-width": LINE * longer }, mark.words ?? ""));
  const scale = Math.min(1, (width - 2 * LINE * longer) / text.getComputedTextLength());
  text.setAttribute("font-size", LETTERS * longer * scale);
  text.setAttribute("x", within(mark.x * width, text.getComputedTextLength() / 2, width));
  text.setAttribute("y", within(mark.y * height, LETTERS * longer * scale * 0.6, height));
}

/** `svg` lies over `image`, and both are fitted into the same box. */
export function drawMarks(svg, image, marks) {
  const { naturalWidth: width, naturalHeight: height } = image;
  if (!width) return;
  const outlines = () => marks.filter((mark) => mark.figure !== "words").map((mark) => outlineOf(mark, width, height));
  const line = LINE * Math.max(width, height);
  svg.setAttribute("viewBox", `0 0 ${width} ${height}`);
  svg.replaceChildren(figure("g", { class: "halo", "stroke-width": 2 * line }, ...outlines()), figure("g", { "stroke-width": line }, ...outlines()));
  for (const mark of marks.filter((one) => one.figure === "words")) write(svg, mark, width, height);
}

/** The address of a photo that the device still holds, or null. The caller revokes it. */
export async function heldPhoto(entry) {
  const made = unseen().find((item) => item.entry === entry && item.action === "create");
  const bytes = made && (await fileOf(made));
  return bytes ? URL.createObjectURL(new Blob([bytes], { type: "image/jpeg" })) : null;
}

async function shrink(entry) {
  const source = await heldPhoto(entry);
  if (!source) return null;
  try {
    const image = new Image();
    await new Promise((onload, onerror) => Object.assign(image, { onload, onerror, src: source }));
    const scale = Math.min(1, THUMBNAIL_PX / Math.max(image.width, image.height));
    const canvas = Object.assign(document.createElement("canvas"), { width: image.width * scale, height: image.height * scale });
    canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
    return URL.createObjectURL(await new Promise((resolve) => canvas.toBlob(resolve, "image/jpeg")));
  } finally {
    URL.revokeObjectURL(source);
  }
}

/** Fill the link in an item's row. One photo is decoded at a time, as each takes some 50 MB. */
export async function showThumbnail(link, item) {
  if (!thumbnails.has(item.entry)) thumbnails.set(item.entry, (decoding = decoding.then(() => shrink(item.entry)).catch(() => "")));
  const own = await thumbnails.get(item.entry);
  const image = link.querySelector("img");
  link.href = address(item.project, `files/${item.entry}`);
  link.dataset.photo = JSON.stringify({ entry: item.entry });
  image.addEventListener("load", () => (link.hidden = false));
  // What is no picture, such as a PDF, has no thumbnail.
  if (own !== "") image.src = own ?? `${link.href}/thumbnail`;
}

function paintPhoto(link) {
  drawMarks(link.querySelector("svg"), link.querySelector("img"), photoOf(link).marks);
}

const paintPhotos = () => document.querySelectorAll("a[data-photo]").forEach(paintPhoto);

paintWith(paintPhotos);
document.addEventListener("load", ({ target }) => target.matches?.("a[data-photo] img") && setTimeout(paintPhoto, 0, target.parentElement), true);
