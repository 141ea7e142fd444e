//! Just enough HTTP, written out so that a reply can be slow, cut or malformed.

use std::collections::HashMap;
use std::io::{self, Read, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::Arc;
use std::thread;
use std::time::{Duration, Instant};

use serde_json::Value;

#[derive(Clone)]
pub struct Request {
    pub method: String,
    pub path: String,
    pub query: HashMap<String, String>,
    pub token: Option<String>,
    /// Null unless it is JSON.
    pub body: Value,
    pub came: Instant,
}

impl Request {
    /// `which` is a method and the end of a path, such as `POST /submissions`. Both may be cut to nothing.
    pub fn is(&self, which: &str) -> bool {
        let (method, end) = which.split_once(' ').unwrap_or((which, ""));
        self.method.starts_with(method) && self.path.ends_with(end)
    }

    pub fn number(&self, key: &str) -> Option<u64> {
        self.query.get(key)?.parse().ok()
    }
}

#[derive(Clone, Copy, Debug, Default)]
pub enum Delivery {
    #[default]
    Whole,
    /// The connection closes before any byte.
    HangUp,
    /// It closes in the middle of the body.
    Cut,
    /// It stays open and silent.
    Silent,
    /// The body comes at five bytes a second.
    Drip,
    NotHttp,
    /// The body is a page of HTML.
    NotJson,
    /// The body never ends.
    Flood,
}

#[derive(Clone, Default)]
pub struct Reply {
    pub status: u16,
    pub headers: Vec<(&'static str, String)>,
    pub body: Value,
    pub delivery: Delivery,
}

impl Reply {
    pub fn new(status: u16, body: Value) -> Self {
        Self {
            status,
            body,
            ..Self::default()
        }
    }

    pub fn header(mut self, name: &'static str, value: impl ToString) -> Self {
        self.headers.push((name, value.to_string()));
        self
    }

    pub fn member(mut self, name: &str, value: impl Into<Value>) -> Self {
        self.body[name] = value.into();
        self
    }

    fn deliver(&self, stream: &mut TcpStream) -> io::Result<()> {
        let (kind, body) = match (&self.body, self.delivery) {
            (_, Delivery::NotJson) => ("text/html", "<html>Bad gateway</html>".to_owned()),
            (Value::String(text), _) => ("text/plain", text.clone()),
            (json, _) if self.status >= 400 => ("application/problem+json", json.to_string()),
            (json, _) => ("application/json", json.to_string()),
        };
        let mut start = format!(
            "HTTP/1.1 {} Mock\r\nConnection: close\r\nContent-Type: {kind}\r\n",
            self.status
        );
        start.extend(
            self.headers
                .iter()
                .map(|(name, value)| format!("{name}: {value}\r\n")),
        );
        let head = format!("{start}Content-Length: {}\r\n\r\n", body.len());
        match self.delivery {
            Delivery::Whole | Delivery::NotJson => stream.write_all((head + &body).as_bytes()),
            Delivery::HangUp => Ok(()),
            Delivery::Cut => {
                stream.write_all(&[head.as_bytes(), &body.as_bytes()[..body.len() / 2]].concat())
            }
            Delivery::Silent => stream.read(&mut [0]).map(drop),
            Delivery::Drip => {
                stream.write_all(head.as_bytes())?;
                body.bytes().try_for_each(|byte| {
                    thread::sleep(Duration::from_millis(200));
                    stream.write_all(&[byte])
                })
            }
            Delivery::NotHttp => stream.write_all(b"\x1b[2J\xff nonsense\r\n\r\n"),
            Delivery::Flood => {
                stream.write_all((start + "\r\n").as_bytes())?;
                loop {
                    stream.write_all(&[b' '; 1 << 16])?;
                }
            }
        }
    }
}

/// Answers each connection's one request on a thread of its own.
pub fn serve(listener: TcpListener, answer: impl Fn(&Request) -> Reply + Send + Sync + 'static) {
    let answer = Arc::new(answer);
    thread::spawn(move || {
        for mut stream in listener.incoming().flatten() {
            let answer = answer.clone();
            thread::spawn(move || answer(&read(&mut stream)?).deliver(&mut stream).ok());
        }
    });
}

fn read(stream: &mut TcpStream) -> Option<Request> {
    let mut bytes = Vec::new();
    loop {
        let mut chunk = [0; 1 << 14];
        let length = stream.read(&mut chunk).ok().filter(|&length| length > 0)?;
        bytes.extend(&chunk[..length]);

        let mut headers = [httparse::EMPTY_HEADER; 64];
        let mut head = httparse::Request::new(&mut headers);
        let httparse::Status::Complete(body_start) = head.parse(&bytes).ok()? else {
            continue;
        };
        let header = |name: &str| {
            let header = head
                .headers
                .iter()
                .find(|header| header.name.eq_ignore_ascii_case(name));
            str::from_utf8(header?.value).ok()
        };
        let body = &bytes[body_start..];
        if body.len() < header("content-length").map_or(Ok(0), str::parse).ok()? {
            continue;
        }
        let (path, query) = head.path?.split_once('?').unwrap_or((head.path?, ""));
        let pairs = query.split('&').filter_map(|pair| pair.split_once('='));
        return Some(Request {
            method: head.method?.to_owned(),
            path: path.to_owned(),
            query: pairs
                .map(|(key, value)| (key.to_owned(), value.to_owned()))
                .collect(),
            token: header("authorization")
                .and_then(|value| value.strip_prefix("Bearer "))
                .map(str::to_owned),
            body: serde_json::from_slice(body).unwrap_or_default(),
            came: Instant::now(),
        });
    }
}
