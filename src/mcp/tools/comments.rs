//! Hearing and answering review comments.

use std::path::Path;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use rmcp::handler::server::tool::Extension;
use rmcp::handler::server::wrapper::Parameters;
use rmcp::service::RequestContext;
use rmcp::{RoleServer, tool, tool_router};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;

use crate::build::{Build, Builder};
use crate::diagnostic::Outcome;
use crate::edit::{self, Change, Review, SlideRef};
use crate::import;
use crate::mcp::answer::Answer;
use crate::mcp::decks::Deck;
use crate::mcp::inbox::AGENT;
use crate::mcp::progress::Progress;
use crate::mcp::{Server, folder};
use crate::report::review::{self, Comment, Filter};
use crate::threads::off_thread;

/// Most clients give up on a call after a minute.
const LONGEST_WAIT: Duration = Duration::from_secs(50);

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ListComments {
    /// The deck's path.
    deck: String,
    /// Only those on the slide with this number or id.
    slide: Option<SlideRef>,
    /// Only those by this author.
    author: Option<String>,
    /// Resolved ones too.
    #[serde(default)]
    all: bool,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct AddComment {
    /// The deck's path.
    deck: String,
    slide: SlideRef,
    text: String,
    /// Words of the slide to pin it to.
    on: Option<String>,
    /// Puts it on this variant of the slide.
    variant: Option<String>,
    /// Left out, `agent`.
    author: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Reply {
    /// The deck's path.
    deck: String,
    /// The comment's id.
    id: String,
    text: String,
    /// Left out, `agent`.
    author: Option<String>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Resolve {
    /// The deck's path.
    deck: String,
    /// The comment's id.
    id: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct ImportComments {
    /// The deck's path.
    deck: String,
    /// A .pptx that was exported from the deck, and then reviewed.
    file: String,
}

#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Wait {
    /// The deck's path.
    deck: String,
    /// How many seconds to wait: 50 at most, and if left out.
    timeout: Option<u64>,
}

#[tool_router(router = comment_tools, vis = "pub(super)")]
impl Server {
    /// The open comments, with their replies and the words that they are pinned to.
    #[tool(annotations(read_only_hint = true))]
    async fn list_comments(&self, Parameters(args): Parameters<ListComments>) -> Outcome<Answer> {
        let deck = self.decks.open(&args.deck).await?;
        let slide = args.slide.map(|slide| slide.to_string());
        let filter = Filter { slide, author: args.author, resolved_too: args.all };
        Ok(deliver(&deck, &review::comments(&deck.build, &filter)?))
    }

    /// Leaves a comment on a slide, such as a question for the person.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn add_comment(&self, Parameters(args): Parameters<AddComment>) -> Outcome<Answer> {
        let AddComment { deck, slide, text, on, variant, author } = args;
        let deck = self.decks.open(&deck).await?;
        let author = Some(sign(&deck, author.as_deref(), &text));
        deck.write(None, vec![Change::Review(Review::Comment { slide, variant, author, on, text })])
            .await
    }

    /// Answers a comment. Say what you did.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn reply(&self, Parameters(args): Parameters<Reply>) -> Outcome<Answer> {
        let deck = self.decks.open(&args.deck).await?;
        let author = Some(sign(&deck, args.author.as_deref(), &args.text));
        deck.write(
            None,
            vec![Change::Review(Review::Reply { id: args.id, author, text: args.text })],
        )
        .await
    }

    /// Closes a comment that asked for something plain, once you have done it. The thread stays in
    /// the file.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn resolve(&self, Parameters(args): Parameters<Resolve>) -> Outcome<Answer> {
        self.decks
            .open(&args.deck)
            .await?
            .write(None, vec![Change::Review(Review::Resolve { id: args.id })])
            .await
    }

    /// Adds the comments of a reviewed PowerPoint file to their slides, and its reworded slides as
    /// variants. Lists what it cannot place. A second call adds nothing.
    #[tool(annotations(read_only_hint = false, destructive_hint = false))]
    async fn import_comments(
        &self,
        Parameters(args): Parameters<ImportComments>,
    ) -> Outcome<Answer> {
        let (deck, file) =
            (self.decks.open(&args.deck).await?, folder::confine(Path::new(&args.file))?);
        let build = deck.build.clone();
        let (changes, report) = off_thread(move || import::review::plan(&build, &file)).await?;
        Ok(deck.write(Some(deck.build.deck.version.clone()), changes).await?.with(report))
    }

    /// Waits for comments and replies that you have not been shown. If the list is empty, none
    /// came: call it again.
    #[tool(annotations(read_only_hint = true))]
    async fn wait_for_comments(
        &self,
        Parameters(args): Parameters<Wait>,
        Extension(progress): Extension<Progress>,
        call: RequestContext<RoleServer>,
    ) -> Outcome<Answer> {
        progress.say("Waiting for comments");
        let deadline = Instant::now()
            + args.timeout.map_or(LONGEST_WAIT, Duration::from_secs).min(LONGEST_WAIT);
        let (deck, hung_up) = (self.decks.open(&args.deck).await?, self.hung_up.clone());
        let give_up = move || {
            Instant::now() >= deadline || call.ct.is_cancelled() || hung_up.load(Ordering::Relaxed)
        };
        // The thread outlives a cancelled call, so it only looks: what it found is still news for
        // the next call.
        let wait = move || {
            let has_news = |build: &Build| Ok((!deck.inbox().news(build).is_empty()).then_some(()));
            review::wait(Builder::new(deck.settings.clone()), give_up, has_news)
        };
        off_thread(wait).await?;
        let deck = self.decks.open(&args.deck).await?;
        let news = deck.inbox().news(&deck.build);
        Ok(deliver(&deck, &news))
    }
}

fn deliver(deck: &Deck, comments: &[Comment]) -> Answer {
    deck.inbox().hear(comments);
    Answer::new(json!({ "version": deck.build.deck.version, "comments": comments }))
}

/// The author of the agent's next words. They are noted before they are written, or a wait could
/// wake on them.
fn sign(deck: &Deck, author: Option<&str>, text: &str) -> String {
    let author = edit::author_name(author).unwrap_or(AGENT);
    deck.inbox().note_written(author, text);
    author.to_owned()
}
