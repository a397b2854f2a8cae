//! Plain requests and sockets, with full control of the headers.

mod dom;

use std::io::{BufRead, BufReader, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::mpsc::{Receiver, channel};

use serde_json::Value;
use tokio_tungstenite::tungstenite::client::IntoClientRequest;
use tokio_tungstenite::tungstenite::http::HeaderName;
use tokio_tungstenite::tungstenite::{self, Message, WebSocket};

pub use self::dom::{Dom, render};
use super::{PATIENCE, Server};

/// Makes a request from loopback count as a guest's.
pub const GUEST: &[(&str, &str)] = &[("X-Forwarded-For", "192.0.2.1")];

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: String,
}

pub struct Socket(WebSocket<TcpStream>);

fn connect(port: u16) -> TcpStream {
    let stream = TcpStream::connect(("127.0.0.1", port)).unwrap();
    stream.set_read_timeout(Some(PATIENCE)).unwrap();
    stream
}

pub fn request(port: u16, method: &str, path: &str, headers: &[(&str, &str)], body: &str) -> Reply {
    let (host, length) = (format!("127.0.0.1:{port}"), body.len().to_string());
    let defaults = [("Host", host.as_str()), ("Content-Length", &length)];
    let defaults =
        defaults.iter().filter(|(name, _)| headers.iter().all(|(given, _)| given != name));
    let lines: String =
        defaults.chain(headers).map(|(name, value)| format!("{name}: {value}\r\n")).collect();
    let mut stream = connect(port);
    write!(stream, "{method} /{path} HTTP/1.0\r\n{lines}\r\n{body}").unwrap();
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let (head, body) = text.split_once("\r\n\r\n").unwrap();
    Reply { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: body.to_owned() }
}

impl Server {
    pub fn get(&self, path: &str, headers: &[(&str, &str)]) -> Reply {
        self.request("GET", path, headers, "")
    }

    pub fn request(&self, method: &str, path: &str, headers: &[(&str, &str)], body: &str) -> Reply {
        request(self.port, method, path, headers, body)
    }

    /// The status and the answer of an owner's request to `api/`.
    pub fn post(&self, action: &str, request: &Value) -> (u16, Value) {
        let reply = self.request(
            "POST",
            &format!("api/{action}"),
            &[("Content-Type", "application/json")],
            &request.to_string(),
        );
        (reply.status, serde_json::from_str(&reply.body).unwrap())
    }

    /// The deck that the page at `/` holds.
    pub fn public_deck(&self) -> Value {
        let page = Dom::new(&self.get("", &[]).body);
        serde_json::from_str(&page.texts("script#deck")[0]).unwrap()
    }

    /// Nothing if the server refuses it.
    pub fn socket(&self, headers: &[(&str, &str)]) -> Option<Socket> {
        let mut request = format!("ws://127.0.0.1:{}/ws", self.port).into_client_request().unwrap();
        for (name, value) in headers {
            request
                .headers_mut()
                .insert(name.parse::<HeaderName>().unwrap(), value.parse().unwrap());
        }
        tungstenite::client(request, connect(self.port)).ok().map(|(socket, _)| Socket(socket))
    }
}

impl Socket {
    pub fn send(&mut self, message: &Value) {
        let _ = self.0.send(Message::text(message.to_string()));
    }

    /// Nothing once the server has closed the socket.
    pub fn receive(&mut self) -> Option<Value> {
        match self.0.read() {
            Ok(Message::Text(text)) => Some(serde_json::from_str(&text).unwrap()),
            Err(tungstenite::Error::Io(error))
                if error.kind() == std::io::ErrorKind::WouldBlock =>
            {
                panic!("no message")
            }
            _ => None,
        }
    }

    /// That field of the next message that has it.
    pub fn next(&mut self, field: &str) -> Value {
        std::iter::from_fn(|| self.receive())
            .find_map(|message| message.get(field).cloned())
            .unwrap()
    }
}

/// Answers every request on loopback with `page`, and tells its first line.
pub fn static_host(page: String) -> (String, Receiver<String>) {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("http://{}/talks/", listener.local_addr().unwrap());
    let (sender, requests) = channel();
    std::thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let (sender, page) = (sender.clone(), page.clone());
            std::thread::spawn(move || {
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let head: Vec<_> = lines.take_while(|line| !line.is_empty()).collect();
                let _ = head.into_iter().next().map(|line| sender.send(line));
                let _ = write!(stream, "HTTP/1.0 200 OK\r\nContent-Type: text/html\r\n\r\n{page}");
            });
        }
    });
    (url, requests)
}
