// Says so when the browser lacks what the other scripts need. Written in ES5, so that any browser can read it.
(function () {
  var needs = [
    "noModule" in document.createElement("script"),
    [].at,
    [].findLast,
    "".replaceAll,
    Element.prototype.replaceChildren,
    window.BroadcastChannel,
    window.HTMLDialogElement,
    window.ResizeObserver,
    window.indexedDB,
    !window.isSecureContext || navigator.locks,
  ];
  document.getElementById("too-old").hidden = needs.every(Boolean);
})();
