//! Starting and changing decks.

use rmcp::handler::server::wrapper::Parameters;
use rmcp::{tool, tool_router};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

use crate::diagnostic::{Failure, Outcome};
use crate::edit::{Change, Operation, Review, SlideRef, starter};
use crate::files::{MAX_TEXT, too_much_text};
use crate::mcp::answer::Answer;
use crate::mcp::{Server, folder};

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct CreateDeck {
    /// The path to write, such as talk.slides.
    deck: String,
    /// The whole deck, frontmatter included. Left out, a short example.
    text: Option<String>,
    /// For the example: a built-in theme, or a template or CSS file in the deck's folder.
    theme: Option<String>,
    /// The example's width to height, such as 4:3.
    aspect: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Edit {
    /// The deck's path.
    deck: String,
    operations: Vec<Operation>,
    /// The version that you last read. If the deck has changed since, nothing is written.
    version: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct AddVariant {
    /// The deck's path.
    deck: String,
    slide: SlideRef,
    /// A word for its idea, such as shorter.
    name: String,
    /// The whole slide in Markdown, with notes of its own.
    text: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct PickVariant {
    /// The deck's path.
    deck: String,
    name: String,
    /// A slide's number or id. Left out, every slide that has a variant of that name.
    slide: Option<SlideRef>,
}

#[tool_router(router = write_tools, vis = "pub(super)")]
impl Server {
    /// Writes a new deck, from your text or from a short example. Never overwrites a file.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn create_deck(&self, Parameters(args): Parameters<CreateDeck>) -> Outcome<Answer> {
        let path = folder::deck(&args.deck)?;
        match (args.text, folder::theme(args.theme)?.as_deref(), args.aspect.as_deref()) {
            (None, theme, aspect) => {
                _ = starter::create(&path, theme.unwrap_or("default"), aspect.unwrap_or("16:9"))?
            }
            (Some(text), ..) if text.len() > MAX_TEXT => {
                return Err(too_much_text("the text").into());
            }
            (Some(text), None, None) => starter::write_new(&path, &text)?,
            (Some(_), ..) => {
                let hint = "with `text`, set them in its frontmatter";
                return Err(Failure::new("`theme` and `aspect` apply only to the example", hint));
            }
        }
        let build = self.decks.open(&args.deck).await?.build;
        let (name, deck) = (path.display().to_string(), &build.deck);
        let fields = json!({ "deck": name, "version": deck.version, "slides": deck.slides.len() });
        Ok(Answer::new(fields).with_diagnostics(build.located()))
    }

    /// Applies operations in order, all or none; each sees the result of the one before. Run
    /// `check` afterwards.
    #[tool(annotations(read_only_hint = false, destructive_hint = true))]
    async fn edit(&self, Parameters(args): Parameters<Edit>) -> Outcome<Answer> {
        let changes = args.operations.into_iter().map(Change::Edit).collect();
        self.decks.open(&args.deck).await?.write(args.version, changes).await
    }

    /// Proposes another version of a slide for the person to pick, and leaves the main one as it
    /// is.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn add_variant(&self, Parameters(args): Parameters<AddVariant>) -> Outcome<Answer> {
        let change = Change::Edit(Operation::AddVariant {
            slide: args.slide,
            name: args.name,
            text: args.text,
        });
        self.decks.open(&args.deck).await?.write(None, vec![change]).await
    }

    /// Makes a variant the main version, and keeps the old one as a variant. Use it when the person
    /// has chosen.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn pick_variant(&self, Parameters(args): Parameters<PickVariant>) -> Outcome<Answer> {
        let change = Change::Review(Review::Pick { name: args.name, slide: args.slide });
        self.decks.open(&args.deck).await?.write(None, vec![change]).await
    }
}
