//! Checking and looking at slides, which takes the browser.

use rmcp::handler::server::tool::Extension;
use rmcp::handler::server::wrapper::Parameters;
use rmcp::model::{CallToolResult, ContentBlock};
use rmcp::{tool, tool_router};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

use super::selection;
use crate::check;
use crate::deck::Selection;
use crate::diagnostic::{Failure, Outcome};
use crate::edit::SlideRef;
use crate::mcp::answer::Answer;
use crate::mcp::progress::Progress;
use crate::mcp::{Server, picture};
use crate::sheets::{self, CONTACT_LIMIT, Choice, Paging};
use crate::threads::off_thread;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Check {
    /// The deck's path.
    deck: String,
    /// A built-in theme, a PowerPoint template or a CSS file, in place of the deck's own.
    theme: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Screenshot {
    /// The deck's path.
    deck: String,
    /// A slide's number or id. Left out, a contact sheet of the slides that are not hidden.
    slide: Option<SlideRef>,
    /// Shows this variant in place of the main version.
    variant: Option<String>,
    /// The slides on the contact sheet, such as 1-5,7,9-.
    pages: Option<String>,
    /// A built-in theme, a PowerPoint template or a CSS file, in place of the deck's own.
    theme: Option<String>,
}

#[tool_router(router = layout_tools, vis = "pub(super)")]
impl Server {
    /// Lays out every slide and variant, and reports overflow and other faults, each with a line
    /// and a remedy.
    #[tool(annotations(read_only_hint = true))]
    async fn check(
        &self,
        Parameters(args): Parameters<Check>,
        Extension(progress): Extension<Progress>,
    ) -> Outcome<Answer> {
        progress.say("Checking the slides");
        let build = self.decks.open_in_theme(&args.deck, args.theme).await?.build;
        let mut lease = self.browser.lease().await?;
        let found = check::check(&mut lease.browser, &build, None).await?;
        lease.hand_back();
        let found = found.iter().map(|finding| build.files.place(finding)).collect();
        Ok(Answer::new(json!({ "version": build.deck.version, "seconds": build.deck.seconds() }))
            .with_diagnostics(found))
    }

    /// A picture of one slide or variant with every step shown, or a contact sheet of many.
    #[tool(annotations(read_only_hint = true))]
    async fn screenshot(
        &self,
        Parameters(args): Parameters<Screenshot>,
        Extension(progress): Extension<Progress>,
    ) -> Outcome<CallToolResult> {
        if args.slide.is_some() && args.pages.is_some() {
            return Err(Failure::new(
                "`pages` is for a contact sheet",
                "leave out `slide` or `pages`",
            ));
        }
        progress.say("Taking the picture");
        let selection = selection(args.pages, Vec::from_iter(args.variant.clone()))?;
        // A part of the contact sheet shows its slides as they are in the whole talk.
        let whole_talk = Selection { pages: None, ..selection.clone() };
        let build = self.decks.open_talk(&args.deck, args.theme, whole_talk).await?.build;
        let choices = match &args.slide {
            Some(slide) => {
                let slide = build.deck.require(&slide.to_string())?;
                let version =
                    build.deck.slides[slide].require(&args.variant.unwrap_or_default())?;
                vec![Choice::new(&build.deck, slide, version, Paging::LastStep)]
            }
            None => sheets::choose(&build.deck, &selection, false)?,
        };
        let (shown, rest) = choices.split_at(choices.len().min(CONTACT_LIMIT));
        let mut lease = self.browser.lease().await?;
        let scale = picture::scale_for(build.deck.meta.canvas());
        let png = match args.slide {
            Some(_) => sheets::slide_png(&mut lease.browser, &build, shown[0], scale).await?,
            None => sheets::contact_png(&mut lease.browser, &build, shown).await?,
        };
        lease.hand_back();
        let more = rest
            .first()
            .map(|next| format!("The sheet is full; go on with `pages` from {}.", next.slide + 1));
        let picture = off_thread(move || picture::within_limits(png)).await?;
        Ok(CallToolResult::success(
            std::iter::once(picture).chain(more.map(ContentBlock::text)).collect(),
        ))
    }
}
