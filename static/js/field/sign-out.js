// Signing out warns of unsent entries and clears the kept pages. The entries stay, for their author alone.
import { page, recall, remember, say } from "./device.js";
import { forgetCopies } from "./offline-copy.js";
import { session } from "./transport.js";
import { isUnread, loaded, unsent } from "./unseen.js";

const LEFT_OFFLINE = "signed-out-offline";
const form = document.getElementById("sign-out");

async function signOut() {
  if (isSecureContext) await forgetCopies().catch(console.warn);
  // Only the server can end the session. Without it, that is done on the next page that it serves.
  remember(LEFT_OFFLINE, page.account);
  const now = await session();
  if (now?.account === page.account) form.submit();
  else location.assign(page.root);
}

form?.addEventListener("submit", async (event) => {
  event.preventDefault();
  await loaded;
  const n = unsent().filter((item) => item.account === page.account).length;
  const warning = isUnread ? say("signOutUnread") : n > 0 && say("signOut", { n });
  if (!warning || confirm(warning)) signOut();
});

if (!page.isCopy) {
  const left = recall(LEFT_OFFLINE);
  remember(LEFT_OFFLINE, null);
  if (left && left === page.account) form?.submit();
}
