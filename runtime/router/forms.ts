import { requestPage } from "./fetch-html.js";
import { noteFocus } from "./focus.js";
import { prepareAnswer } from "./form-answer.js";
import { follow, navigate } from "./navigate.js";
import { extensions } from "./navigation.js";
import { refresh } from "./refresh.js";
import { takeForms, type Submission } from "./submissions.js";

const BUSY = "aria-busy";

const posting = new WeakSet<Element>();

export const send = ({ _form: form, _fields: fields, _url: url, _action: action }: Submission): void => {
  if (!action) {
    const texts = [...fields].map(([name, value]) => [name, typeof value == "string" ? value : value.name]);
    url.search = `${new URLSearchParams(texts)}`;
    follow(url, { _noteFocus: url.pathname == location.pathname ? noteFocus : undefined });
  } else if (!posting.has(form)) post(form, url, action, fields).catch(reportError);
};

const post = async (form: Element, page: URL, action: string, fields: FormData): Promise<void> => {
  const isHere = page.pathname == location.pathname;
  if (isHere) page.hash ||= location.hash;
  const target = new URL(page);
  target.search += (page.search && "&") + action;
  posting.add(form);
  form.setAttribute(BUSY, "true");
  // A later navigation does not abort it: the visitor could not tell whether it had been saved.
  const _posted = requestPage(target, { method: "POST", body: fields });
  try {
    const place = isHere && { keepScroll: true, _noteFocus: noteFocus };
    if (
      await navigate(page, {
        ...place,
        _posted,
        _prepareAnswer: prepareAnswer,
        _isFresh: true,
        _isFetched: true,
      })
    )
      return;
    // Another page has come first, perhaps with data from before the action.
    if ((await _posted).status == 204) await refresh({ _isFetched: true });
  } finally {
    posting.delete(form);
    form.removeAttribute(BUSY);
  }
};

/** The answer to a post is a page as HTML, which a bundle for the client context cannot show. */
export const useForms = (): void => takeForms(send, () => extensions._fetchPage);
