// The signature pad. It sends the strokes as points; the server draws the picture that is printed.

function attach(pad) {
  const form = pad.closest("form");
  const field = form.elements.strokes;
  const pen = Object.assign(pad.getContext("2d"), { lineWidth: 4, lineCap: "round", lineJoin: "round" });
  let strokes = JSON.parse(field.value || "[]");
  let drawingWith = null;

  function show() {
    field.value = JSON.stringify(strokes);
    pen.clearRect(0, 0, pad.width, pad.height);
    for (const stroke of strokes) {
      pen.beginPath();
      for (const point of [stroke[0], ...stroke]) pen.lineTo(...point);
      pen.stroke();
    }
  }

  function extend({ clientX, clientY }) {
    const box = pad.getBoundingClientRect();
    const within = (share, size) => Math.round(Math.min(Math.max(share, 0), 1) * size);
    strokes.at(-1).push([within((clientX - box.left) / box.width, pad.width), within((clientY - box.top) / box.height, pad.height)]);
    show();
  }

  pad.addEventListener("pointerdown", (event) => {
    if (drawingWith !== null) return; // A resting palm.
    drawingWith = event.pointerId;
    pad.setPointerCapture(drawingWith);
    strokes.push([]);
    extend(event);
  });
  pad.addEventListener("pointermove", (event) => event.pointerId === drawingWith && extend(event));
  for (const ending of ["pointerup", "pointercancel"]) {
    pad.addEventListener(ending, ({ pointerId }) => { if (pointerId === drawingWith) drawingWith = null; });
  }
  form.querySelector("[data-clear]").addEventListener("click", () => { strokes = []; show(); });
  show();
}

document.querySelectorAll("canvas.signature").forEach(attach);
