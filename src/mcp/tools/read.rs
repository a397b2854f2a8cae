//! Finding and reading decks.

use rmcp::handler::server::wrapper::Parameters;
use rmcp::{tool, tool_router};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

use crate::diagnostic::Outcome;
use crate::edit::SlideRef;
use crate::embedded::GUIDE;
use crate::mcp::answer::Answer;
use crate::mcp::{Server, folder};
use crate::report::context::context;
use crate::report::review::{self, Filter};
use crate::threads::off_thread;

const MAX_DECKS: usize = 100;

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Outline {
    /// The deck's path.
    deck: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ReadSlide {
    /// The deck's path.
    deck: String,
    slide: SlideRef,
}

#[tool_router(router = read_tools, vis = "pub(super)")]
impl Server {
    /// How to write a deck: the syntax, which block suits which content, notes and timing. Read it
    /// first.
    #[tool(annotations(read_only_hint = true))]
    fn guide(&self) -> String {
        GUIDE.to_owned()
    }

    /// The .slides files in the server's folder, with their titles and counts.
    #[tool(annotations(read_only_hint = true))]
    async fn list_decks(&self) -> Outcome<Answer> {
        let paths = off_thread(|| Ok(folder::decks())).await?;
        let mut decks = Vec::new();
        for name in paths.iter().take(MAX_DECKS).map(|path| path.display().to_string()) {
            decks.push(match self.decks.open(&name).await {
                Ok(open) => json!({
                    "deck": name,
                    "title": open.build.deck.meta.title,
                    "slides": open.build.deck.slides.len(),
                    "open_comments": review::comments(&open.build, &Filter::default())?.len(),
                }),
                Err(failure) => json!({ "deck": name, "error": failure.message }),
            });
        }
        let mut fields = json!({ "decks": decks });
        if paths.len() > MAX_DECKS {
            fields["more_decks"] = (paths.len() - MAX_DECKS).into();
        }
        Ok(Answer::new(fields))
    }

    /// A deck's version and settings, and each slide's title, seconds, variants and count of open
    /// comments.
    #[tool(annotations(read_only_hint = true))]
    async fn outline(&self, Parameters(args): Parameters<Outline>) -> Outcome<Answer> {
        let deck = self.decks.open(&args.deck).await?;
        Ok(Answer::new(context(&deck.build, None, true)?).with_diagnostics(deck.build.located()))
    }

    /// One slide's Markdown, speaker notes, AI notes, comments and variants.
    #[tool(annotations(read_only_hint = true))]
    async fn read_slide(&self, Parameters(args): Parameters<ReadSlide>) -> Outcome<Answer> {
        let (deck, slide) = (self.decks.open(&args.deck).await?, args.slide.to_string());
        let answer = Answer::new(context(&deck.build, Some(&slide), false)?);
        let shown = review::comments(
            &deck.build,
            &Filter { slide: Some(slide), author: None, resolved_too: true },
        )?;
        deck.inbox().hear(&shown);
        Ok(answer)
    }
}
