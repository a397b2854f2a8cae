// Pasting a picture. The server checks it, names it and saves it beside the deck.

const vscode = require('vscode');

const { connect } = require('./server.js');

const KIND = vscode.DocumentDropOrPasteEditKind.Empty.append('slides', 'picture');

function offerPasting() {
  return vscode.languages.registerDocumentPasteEditProvider(
    { language: 'slides', scheme: 'file' },
    { provideDocumentPasteEdits },
    { providedPasteEditKinds: [KIND], pasteMimeTypes: ['image/*', 'files'] },
  );
}

/**
 * @param {vscode.TextDocument} document
 * @param {readonly vscode.Range[]} ranges
 * @param {vscode.DataTransfer} clipboard
 */
async function provideDocumentPasteEdits(document, [{ start }], clipboard) {
  // Word and Excel add a picture of the text that was copied.
  if (clipboard.get('text/html') && (await clipboard.get('text/plain')?.asString())) return [];
  const pictures = [...clipboard].filter(([type]) => type.startsWith('image/'));
  const files = pictures.flatMap(([, item]) => item.asFile() ?? []);
  const client = files.length ? (await connect())?.client : undefined;
  if (!client) return [];
  const place = client.code2ProtocolConverter.asTextDocumentPositionParams(document, start);
  const snippet = new vscode.SnippetString();
  for (const file of files) {
    try {
      const base64 = Buffer.from(await file.data()).toString('base64');
      const path = await client.sendRequest('slidewright/picture', {
        ...place,
        name: file.name,
        base64,
      });
      snippet
        .appendText(snippet.value ? '\n![' : '![')
        .appendPlaceholder('What it shows')
        .appendText(`](${path})`);
    } catch (error) {
      const reason = error instanceof Error ? error.message : error;
      void vscode.window.showErrorMessage(`${file.name} was not pasted: ${reason}`);
    }
  }
  return snippet.value ? [new vscode.DocumentPasteEdit(snippet, 'Insert the picture', KIND)] : [];
}

module.exports = { offerPasting };
