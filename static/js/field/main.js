// Each of these attaches itself to whatever the page has of its concern.
import "./fields.js";
import "./suggestions.js";
import "./form-page.js";
import "./survey.js";
import "./examine.js";
import "./round.js";
import "./directory.js";
import "./photos.js";
import "./photo-editor.js";
import "./verdicts.js";
import "./status.js";
import "./rescue.js";
import "./offline.js";
import "./sign-out.js";
import { keepSending } from "./queue.js";

keepSending();
