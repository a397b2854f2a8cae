//! Takes a port, with room for a large audience.

use std::io::{self, ErrorKind};
use std::net::{IpAddr, Ipv4Addr, SocketAddr, TcpStream};
use std::time::Duration;

use tokio::net::TcpListener;

use crate::diagnostic::{Failure, Outcome};

const DEFAULT_PORT: u16 = 8080;
const PORTS_TO_TRY: u16 = 100;
const PROBE: Duration = Duration::from_millis(50);

/// Listens on `port`, or else on the first free one from 8080.
pub(super) async fn listen(bind: IpAddr, port: Option<u16>) -> Outcome<(TcpListener, SocketAddr)> {
    #[cfg(unix)]
    make_room_for_guests();
    let mut address = SocketAddr::new(bind, port.unwrap_or(DEFAULT_PORT));
    loop {
        let error = match take(address).await {
            Ok(taken) => return Ok(taken),
            Err(error) => error,
        };
        // Windows denies the ports that Hyper-V and WSL have set aside.
        let is_reserved =
            cfg!(windows) && port.is_none() && error.kind() == ErrorKind::PermissionDenied;
        if error.kind() != ErrorKind::AddrInUse && !is_reserved {
            let hint = "give `--bind` an address of this machine, and `--port` a port above 1023";
            return Err(Failure::new(format!("cannot listen on {address}: {error}"), hint));
        }
        if port.is_some() || address.port() >= DEFAULT_PORT + PORTS_TO_TRY {
            let hint = "stop the program that uses it, or take any free port with `--port 0`";
            return Err(Failure::new(format!("port {} is in use", address.port()), hint));
        }
        address.set_port(address.port() + 1);
    }
}

async fn take(address: SocketAddr) -> io::Result<(TcpListener, SocketAddr)> {
    // macOS and Windows let one program listen on 127.0.0.1 while another has the same port on
    // every address.
    let local = SocketAddr::from((Ipv4Addr::LOCALHOST, address.port()));
    if !cfg!(target_os = "linux")
        && local.port() != 0
        && TcpStream::connect_timeout(&local, PROBE).is_ok()
    {
        return Err(ErrorKind::AddrInUse.into());
    }
    let listener = TcpListener::bind(address).await?;
    listener.local_addr().map(|address| (listener, address))
}

/// Each guest holds a socket, and macOS starts a program with room for only 256 open files.
#[cfg(unix)]
fn make_room_for_guests() {
    /// The most that macOS grants.
    const OPEN_FILES: libc::rlim_t = 10_240;
    let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
    // SAFETY: both calls get a pointer to a valid `rlimit`.
    unsafe {
        if libc::getrlimit(libc::RLIMIT_NOFILE, &mut limit) == 0 && limit.rlim_cur < OPEN_FILES {
            limit.rlim_cur = OPEN_FILES.min(limit.rlim_max);
            libc::setrlimit(libc::RLIMIT_NOFILE, &limit);
        }
    }
}
