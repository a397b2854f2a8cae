//! A session on standard input and output, and how it ends when either closes.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use rmcp::ServiceExt;
use rmcp::service::ServerInitializeError;

use super::Server;
use crate::diagnostic::{Failure, Outcome};

const BUFFER: usize = 64 << 10;
/// How long after its output a client may close its input, and still have left in good order.
const LEAVING: Duration = Duration::from_millis(500);

impl Server {
    /// Answers until standard input or output closes. Dropping the future cancels every call.
    pub(crate) async fn run(&self) -> Outcome<()> {
        // rmcp lets calls run on after the input ends and does not tell them, so a wait would hold
        // up the exit.
        let (input, mut relay) = tokio::io::duplex(BUFFER);
        let hung_up = self.hung_up.clone();
        let reading = tokio::spawn(async move {
            let has_ended = tokio::io::copy(&mut tokio::io::stdin(), &mut relay).await.is_ok();
            hung_up.store(true, Ordering::Relaxed);
            has_ended
        });
        let broken = |cause: String| {
            Failure::new(
                format!("the MCP session failed: {cause}"),
                "start this command from an MCP client",
            )
        };
        // When an answer cannot be written, rmcp goes on taking calls, and would edit decks with
        // nobody told.
        let (output, answers) = tokio::io::duplex(BUFFER);
        let is_unheard = AtomicBool::new(false);
        let delivery = async {
            let mut answers = answers;
            match tokio::io::copy(&mut answers, &mut tokio::io::stdout()).await {
                Err(error) if !self.hung_up.load(Ordering::Relaxed) => {
                    is_unheard.store(true, Ordering::Relaxed);
                    Err(broken(format!("cannot write an answer: {error}")))
                }
                _ => Ok(()),
            }
        };
        let session = async {
            match self.clone().serve((input, output)).await {
                Ok(session) => {
                    session.waiting().await.map(drop).map_err(|error| broken(error.to_string()))
                }
                Err(ServerInitializeError::ConnectionClosed(_)) => Ok(()),
                Err(error) => Err(broken(error.to_string())),
            }
        };
        let outcome = tokio::try_join!(session, delivery).map(drop);
        // A client that leaves closes both pipes, and a write may fail before the input's end is
        // read. The session has ended by now, so no call is taken meanwhile.
        let has_left = is_unheard.load(Ordering::Relaxed)
            && matches!(tokio::time::timeout(LEAVING, reading).await, Ok(Ok(true)));
        if has_left { Ok(()) } else { outcome }
    }
}
