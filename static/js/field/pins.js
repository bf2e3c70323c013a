// Moving pins apart, so that none hides another. A line leads from each to its true place.

const PITCH_PX = 35;
const MARGIN_PX = PITCH_PX / 2;
const STEP_PX = PITCH_PX / 2;
const lastSpread = new WeakMap();

const within = (value, size) => Math.min(Math.max(value, MARGIN_PX), size - MARGIN_PX);

/** From the place itself outwards, as far as the face goes. */
function placesAlong(start, size) {
  const places = new Set();
  for (let away = 0; away < size; away += STEP_PX) places.add(within(start - away, size)).add(within(start + away, size));
  return [...places];
}

/** The nearest one. A full face has thousands of places, so only one that would be nearer is tested. */
function freePlace(home, taken, { width, height }) {
  const isClear = (one, other) => Math.abs(one - other) > PITCH_PX - 1;
  const rows = placesAlong(home.y, height);
  let nearest;
  let least = Infinity;
  for (const x of placesAlong(home.x, width)) {
    if ((x - home.x) ** 2 >= least) continue;
    const beside = taken.filter((place) => !isClear(place.x, x));
    for (const y of rows) {
      const squared = (x - home.x) ** 2 + (y - home.y) ** 2;
      if (squared < least && beside.every((place) => isClear(place.y, y))) [nearest, least] = [{ x, y }, squared];
    }
  }
  return nearest;
}

/** False if the face has no room for them all. */
function spreadOn(face, pins) {
  const size = { width: face.clientWidth, height: face.clientHeight };
  const share = (pin, name) => parseFloat(pin.parentElement.getAttribute(name)) / 100;
  const taken = [];
  // Those drawn last are spots, whose place matters most.
  for (const pin of [...pins].reverse()) {
    const home = { x: share(pin, "x") * size.width, y: share(pin, "y") * size.height };
    const place = freePlace(home, taken, size);
    if (!place) return false;
    taken.push(place);
    pin.setAttribute("transform", `translate(${place.x - home.x} ${place.y - home.y})`);
    pin.previousElementSibling.setAttribute("d", `M0 0L${place.x - home.x} ${place.y - home.y}`);
  }
  return true;
}

const sizeOf = (face) => `${face.clientWidth} ${face.clientHeight}`;

/** Most paints, such as the one for each key that is typed, change no pin. */
function isSpread(face, pins) {
  const last = lastSpread.get(face);
  return last?.size === sizeOf(face) && last.pins.length === pins.length && last.pins.every((pin, index) => pin === pins[index]);
}

/** A face that is too full is drawn taller. */
export function spreadPins(faces) {
  for (const face of faces.querySelectorAll("[data-face]")) {
    const pins = [...face.querySelectorAll("[data-pin]:not(.replaced)")];
    if (isSpread(face, pins)) continue;
    while (face.clientWidth > PITCH_PX && !spreadOn(face, pins)) face.style.minHeight = `${face.offsetHeight + PITCH_PX}px`;
    lastSpread.set(face, { pins, size: sizeOf(face) });
  }
}
