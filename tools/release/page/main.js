// Starts a release's page. cfa joins preview.html's script and the files of this folder into one.

async function startRelease() {
  if (!browser.DecompressionStream || !browser.WebAssembly) {
    byId("trouble").textContent =
      "This browser is too old for this page. Open it in a current one.";
    return;
  }
  const release = await unpackPayload().catch((error) => {
    byId("trouble").textContent =
      `This page is damaged (${error.message}), so it loads nothing. Get a new copy.`;
  });
  if (!release) return;
  byId("trouble").hidden = true;
  document.title = byId("title").textContent = `${release.name} ${release.version}`;
  startLoading(release);
  await startTrying(release);
}

startRelease().finally(() => requestAnimationFrame(() => setTimeout(showAssets)));
