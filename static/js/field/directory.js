// The offline list of members and joints: searching it, and those that were added on the device.
import { isSubject } from "./item.js";
import { lastOfEach, showRows } from "./rows.js";
import { paintWith, unseen } from "./unseen.js";

const search = document.getElementById("find");

function filter() {
  const wanted = search.value.trim().toLowerCase();
  for (const row of document.querySelectorAll("#directory > li, #unsent-subjects > li")) {
    row.hidden = !row.querySelector(".what").textContent.toLowerCase().includes(wanted);
  }
}

if (document.getElementById("directory")) {
  search.addEventListener("input", filter);
  paintWith(() => showRows(document.getElementById("unsent-subjects"), lastOfEach(unseen().filter(isSubject))));
}
