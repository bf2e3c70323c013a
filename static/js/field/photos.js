// Photos and files. One input serves the whole page, as a row may be redrawn while the camera is open.
import { alertUser, onClick, page, say } from "./device.js";
import { report } from "./entry.js";
import { newItem } from "./item.js";
import { submitUntilKept } from "./queue.js";
import { itemAt } from "./rows.js";

const input = document.getElementById("photo-input");
let owner;

onClick("[data-photo-of]", (button) => {
  const { scope, where } = itemAt(button) ?? { scope: page.scope, where: page.label };
  owner = { entry: button.dataset.photoOf, scope, where };
  const isCamera = "camera" in button.dataset;
  // Not image/*: told that HEIC is not wanted, an iPad hands over JPEG.
  input.accept = isCamera ? "image/jpeg" : "image/jpeg,image/png,image/webp,application/pdf";
  input.multiple = !isCamera;
  if (isCamera) input.setAttribute("capture", "environment");
  else input.removeAttribute("capture");
  input.click();
});

// A refused photo stays in the queue: one taken here is nowhere else on the device.
async function add(files, { entry, scope, where }) {
  for (const file of files) {
    const about = { scope, where, title: say("photo"), summary: file.name, fileName: file.name };
    const item = newItem({ _kind: "attachments", _parent: entry }, about);
    const bytes = await file.arrayBuffer().catch(() => null);
    if (bytes) submitUntilKept(item, bytes).then((reply) => report(item, reply));
    else alertUser(say("fileUnreadable", { name: file.name }));
  }
}

input.addEventListener("input", (event) => event.stopPropagation());
input.addEventListener("change", async () => {
  await add([...input.files], owner);
  input.value = "";
});
