//! The links that `serve` prints for other machines, and the QR code.

use std::io::IsTerminal;
use std::net::{IpAddr, SocketAddr};

use qrcode::render::unicode::Dense1x2;
use qrcode::{EcLevel, QrCode};

use super::print;
use crate::diagnostic::Outcome;
use crate::serve::{Reach, Server, lan_address};

/// From the fixed part of the palette, since a terminal's theme may redefine plain black and white.
const WHITE_ON_BLACK: &str = "\x1b[38;5;231;48;5;16m";
const RESET: &str = "\x1b[0m";

/// A folder's decks have no audience.
pub(super) fn print(server: &Server, reach: &Reach, has_audience: bool) -> Outcome<()> {
    let Some(query) = server.owner_query() else { return Ok(()) };
    let direct = direct_address(reach)
        .map(|host| format!("http://{}/", SocketAddr::new(host, server.address.port())));
    let proxied = reach.proxies.iter().map(|proxy| (&proxy.url, true));
    // On one address that is not loopback, even this machine's own browser needs the token.
    let needs_token = !reach.bind.is_loopback() && !reach.bind.is_unspecified();
    for (index, (url, for_speaker)) in
        proxied.chain(direct.iter().map(|url| (url, needs_token))).enumerate()
    {
        let remote = format!("{url}remote{query}");
        print::result("")?;
        if reach.remote {
            if let Some(code) = qr_code(&remote).filter(|_| index == 0) {
                print::coloured_result(&code)?;
            }
            print::result(&format!("Remote:   {remote}"))?;
        }
        if for_speaker {
            print::result(&format!("Speaker:  {url}{query}"))?;
        }
        if has_audience {
            print::result(&format!("Audience: {url}"))?;
        }
    }
    let advice = if has_audience { "Share only the audience's link" } else { "Keep it private" };
    print::status(&format!(
        "\n{advice}: whoever has the token can read your notes and change the deck."
    ));
    Ok(())
}

/// Where a phone finds the server without a proxy.
fn direct_address(reach: &Reach) -> Option<IpAddr> {
    if !reach.remote || (reach.bind.is_loopback() && !reach.proxies.is_empty()) {
        return None;
    }
    if reach.bind.is_loopback() {
        print::status(&format!(
            "No other machine can reach {}. Leave out `--bind` to let a phone in.",
            reach.bind
        ));
    }
    if !reach.bind.is_unspecified() {
        return Some(reach.bind);
    }
    let found = lan_address();
    if found.is_none() {
        print::status(
            "This machine is on no network. Join the phone's Wi-Fi or hotspot, and start again.",
        );
    }
    found.map(IpAddr::from)
}

/// The light modules are the ones drawn, so that without colours it is still right on a dark
/// terminal.
fn qr_code(link: &str) -> Option<String> {
    let code = QrCode::with_error_correction_level(link, EcLevel::L).ok()?;
    let drawing =
        code.render::<Dense1x2>().dark_color(Dense1x2::Light).light_color(Dense1x2::Dark).build();
    if !std::io::stdout().is_terminal() {
        return Some(drawing);
    }
    // These colours are not decoration, so `NO_COLOR` does not turn them off.
    Some(
        drawing
            .lines()
            .map(|line| format!("{WHITE_ON_BLACK}{line}{RESET}"))
            .collect::<Vec<_>>()
            .join("\n"),
    )
}
