//! The asset tags of a page. It mirrors runtime/server/pages/assets.ts.

use super::{html::Html, value::Value};

/// The URLs that a page's head links to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Assets<'a> {
    pub scripts: &'a [&'a str],
    pub styles: &'a [&'a str],
    /// Scripts that the others are going to import.
    pub preloads: &'a [&'a str],
    /// The scripts are not ES modules.
    pub classic: bool,
}

impl Html {
    pub fn asset_tags(&mut self, assets: Assets, nonce: Option<&str>) {
        let (script, preload) = if assets.classic {
            ("<script defer src=\"", "<link rel=\"preload\" as=\"script\" href=\"")
        } else {
            ("<script type=\"module\" src=\"", "<link rel=\"modulepreload\" href=\"")
        };
        let style = "<link rel=\"stylesheet\" href=\"";
        for (urls, opening, closing) in
            [(assets.styles, style, ">"), (assets.scripts, script, ">\x3c/script>"), (assets.preloads, preload, ">")]
        {
            for (_, &url) in urls.iter().enumerate().filter(|(index, url)| !urls[..*index].contains(url)) {
                self.attribute(opening, Value::String(url));
                self.attribute(
                    " nonce=\"",
                    nonce.filter(|nonce| !nonce.is_empty()).map_or(Value::Undefined, Value::String),
                );
                self.markup(closing);
            }
        }
    }
}
