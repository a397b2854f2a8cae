//! Where the server listens, and the addresses at which other machines find it.

use std::net::{IpAddr, Ipv4Addr};
use std::str::FromStr;

use axum::http::Uri;

/// How the names of container bridges, virtual machines and VPNs start. A phone in the room is on
/// none of them.
const VIRTUAL: [&str; 12] = [
    "docker",
    "br-",
    "veth",
    "virbr",
    "vmnet",
    "vmware",
    "vbox",
    "bridge",
    "tun",
    "utun",
    "wg",
    "tailscale",
];

pub(crate) struct Reach {
    pub(crate) bind: IpAddr,
    pub(crate) port: Option<u16>,
    /// A phone may drive the talk.
    pub(crate) remote: bool,
    pub(crate) proxies: Vec<Proxy>,
}

/// A tunnel or a proxy that leads to the server.
#[derive(Clone)]
pub(crate) struct Proxy {
    /// With a slash at the end.
    pub(crate) url: String,
    pub(super) name: String,
    /// The path that it puts before ours, without a slash at the end.
    pub(super) prefix: String,
}

impl FromStr for Proxy {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        const WRONG: &str =
            "give a host name such as talk.example.com, or a URL such as https://example.com/talk/";
        let parse = |url: &str| url.parse::<Uri>().map_err(|_| WRONG);
        let has_scheme = text.contains("://");
        let url = if has_scheme { parse(text)? } else { parse(&format!("https://{text}"))? };
        let authority = url.authority().ok_or(WRONG)?;
        let is_plain =
            authority.as_str().chars().all(|c| c.is_ascii_alphanumeric() || "-._:[]".contains(c));
        // Tunnels speak HTTPS on its usual port; a name with a port is most likely this machine's
        // own.
        let scheme =
            if !has_scheme && authority.port().is_some() { Some("http") } else { url.scheme_str() };
        let scheme = scheme.filter(|scheme| matches!(*scheme, "http" | "https")).ok_or(WRONG)?;
        if !is_plain || authority.host().is_empty() || url.query().is_some() {
            return Err(WRONG);
        }
        let prefix = url.path().trim_end_matches('/').to_owned();
        Ok(Self {
            url: format!("{scheme}://{authority}{prefix}/"),
            name: authority.host().to_owned(),
            prefix,
        })
    }
}

/// This machine's address on the local network. It is read from the list of interfaces; nothing is
/// sent.
pub(crate) fn lan_address() -> Option<Ipv4Addr> {
    let interfaces = if_addrs::get_if_addrs().ok()?;
    likeliest(interfaces.iter().filter(|it| it.is_oper_up()).map(|it| (it.name.as_str(), it.ip())))
}

fn likeliest<'a>(interfaces: impl Iterator<Item = (&'a str, IpAddr)>) -> Option<Ipv4Addr> {
    let candidates = interfaces.filter_map(|(name, address)| match address {
        IpAddr::V4(address) if !address.is_loopback() && !address.is_link_local() => {
            let is_virtual = VIRTUAL.iter().any(|start| name.to_lowercase().starts_with(start));
            Some(((is_virtual, !address.is_private()), address))
        }
        _ => None,
    });
    candidates.min_by_key(|(rank, _)| *rank).map(|(_, address)| address)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_room_is_on_a_real_private_network() {
        let pick = |all: &[(&'static str, &str)]| {
            super::likeliest(all.iter().map(|(name, ip)| (*name, ip.parse().unwrap())))
                .map(|ip| ip.to_string())
        };
        let all = [
            ("lo", "127.0.0.1"),
            ("en1", "169.254.3.4"),
            ("en0", "fe80::1"),
            ("docker0", "172.17.0.1"),
            ("eth0", "203.0.113.9"),
            ("wlan0", "192.168.1.20"),
        ];
        assert_eq!(pick(&all).as_deref(), Some("192.168.1.20"));
        assert_eq!(pick(&all[..5]).as_deref(), Some("203.0.113.9"));
        assert_eq!(pick(&all[..3]), None);
    }
}
