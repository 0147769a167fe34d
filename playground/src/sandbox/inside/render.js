/* global importCode, send */
function jsonOf(data) {
  try {
    return JSON.stringify(data);
  } catch {
    return undefined;
  }
}

onmessage = async ({ data: code }) => {
  try {
    const { data, render } = await importCode(code);
    send({ kind: "done", html: render(data), json: jsonOf(data) });
  } catch (error) {
    send({ kind: "failed", text: String(error) });
  }
};
