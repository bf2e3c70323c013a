// Moving pins apart, so that none hides another. A line leads from each to its true place.

const PITCH_PX = 35;
const MARGIN_PX = PITCH_PX / 2;
const STEP_PX = PITCH_PX / 2;

const within = (value, size) => Math.min(Math.max(value, MARGIN_PX), size - MARGIN_PX);

/** From the place itself outwards, as far as the face goes. */
function placesAlong(start, size) {
  const places = new Set();
  for (let away = 0; away < size; away += STEP_PX) places.add(within(start - away, size)).add(within(start + away, size));
  return [...places];
}

function freePlace(home, taken, { width, height }) {
  const distance = (one, other) => Math.hypot(one.x - other.x, one.y - other.y);
  const isFree = (place) => taken.every(({ x, y }) => Math.max(Math.abs(x - place.x), Math.abs(y - place.y)) > PITCH_PX - 1);
  const places = placesAlong(home.x, width).flatMap((x) => placesAlong(home.y, height).map((y) => ({ x, y })));
  return places.sort((one, other) => distance(one, home) - distance(other, home)).find(isFree);
}

/** False if the face has no room for them all. */
function spreadOn(face) {
  const size = { width: face.clientWidth, height: face.clientHeight };
  const share = (pin, name) => parseFloat(pin.parentElement.getAttribute(name)) / 100;
  const taken = [];
  // Those drawn last are spots, whose place matters most.
  for (const pin of [...face.querySelectorAll("[data-pin]:not(.replaced)")].reverse()) {
    const home = { x: share(pin, "x") * size.width, y: share(pin, "y") * size.height };
    const place = freePlace(home, taken, size);
    if (!place) return false;
    taken.push(place);
    pin.setAttribute("transform", `translate(${place.x - home.x} ${place.y - home.y})`);
    pin.previousElementSibling.setAttribute("d", `M0 0L${place.x - home.x} ${place.y - home.y}`);
  }
  return true;
}

/** A face that is too full is drawn taller. */
export function spreadPins(faces) {
  for (const face of faces.querySelectorAll("[data-face]")) {
    while (face.clientWidth > PITCH_PX && !spreadOn(face)) face.style.minHeight = `${face.offsetHeight + PITCH_PX}px`;
  }
}
