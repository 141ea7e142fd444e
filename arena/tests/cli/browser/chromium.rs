//! Headless Chromium on a page of the viewer, driven by real keys and clicks over the DevTools protocol.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};
use std::time::{Duration, Instant};

use cgkit_arena::Recording;
use serde_json::{Value, json};

use crate::support::Sandbox;

const FLAGS: &str = "--headless --window-size=1280,900 --remote-debugging-pipe --user-data-dir=profile --disable-gpu --disable-quic \
--no-first-run --disable-background-networking --disable-component-update --disable-sync \
'--host-resolver-rules=MAP * ~NOTFOUND'";

pub struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    sandbox: Sandbox,
    pages: usize,
}

impl Browser {
    pub fn start() -> Self {
        let sandbox = Sandbox::new();
        // Chromium refuses to start as root with its sandbox on.
        let as_root = if rustix::process::geteuid().is_root() {
            "--no-sandbox"
        } else {
            ""
        };
        let script =
            format!("exec \"${{CHROMIUM:-chromium}}\" {FLAGS} {as_root} 3<&0 4>&1 >/dev/null 2>&1");
        let mut process = sandbox
            .program("sh")
            .args(["-c", &script])
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser = Self {
            process,
            replies,
            session: None,
            sandbox,
            pages: 0,
        };
        let target =
            browser.call("Target.createTarget", json!({ "url": "about:blank" }))["targetId"].take();
        browser.session = Some(
            browser.call(
                "Target.attachToTarget",
                json!({ "targetId": target, "flatten": true }),
            )["sessionId"]
                .take(),
        );
        browser.call("Runtime.enable", json!({}));
        browser
    }

    /// Any script error on the page fails the test.
    fn call(&mut self, method: &str, params: Value) -> Value {
        let mut request = json!({ "id": 1, "method": method, "params": params });
        if let Some(session) = &self.session {
            request["sessionId"] = session.clone();
        }
        write!(self.process.stdin.as_mut().unwrap(), "{request}\0").unwrap();
        loop {
            let mut bytes = Vec::new();
            self.replies.read_until(0, &mut bytes).unwrap();
            assert_eq!(
                bytes.pop(),
                Some(0),
                "Chromium has ended; is it on the PATH, or in $CHROMIUM?"
            );
            let mut message: Value = serde_json::from_slice(&bytes).unwrap();
            assert!(
                message["method"] != "Runtime.exceptionThrown" && message["error"].is_null(),
                "{message}"
            );
            if message["id"] == 1 {
                return message["result"].take();
            }
        }
    }

    pub fn eval(&mut self, expression: &str) -> Value {
        let mut reply = self.call(
            "Runtime.evaluate",
            json!({ "expression": expression, "returnByValue": true, "awaitPromise": true }),
        );
        assert!(reply["exceptionDetails"].is_null(), "{expression}: {reply}");
        reply["result"]["value"].take()
    }

    pub fn wait_for(&mut self, condition: &str) {
        let deadline = Instant::now() + Duration::from_secs(60);
        while self.eval(condition) != true {
            assert!(Instant::now() < deadline, "never happened: {condition}");
            std::thread::sleep(Duration::from_millis(20));
        }
    }

    pub fn show(&mut self, recording: &Recording) {
        self.pages += 1;
        let name = format!("page{}", self.pages);
        self.sandbox.save(&name, recording);
        self.sandbox.run(0, &["view", &name]);
        self.call(
            "Page.navigate",
            json!({ "url": format!("file://{}.html", self.sandbox.path(&name).display()) }),
        );
        self.wait_for(&format!(
            "document.title.startsWith('{name} ') && document.readyState === 'complete'"
        ));
    }

    pub fn press(&mut self, keys: &[&str]) {
        for (key, kind) in keys
            .iter()
            .flat_map(|key| [(key, "keyDown"), (key, "keyUp")])
        {
            self.call(
                "Input.dispatchKeyEvent",
                json!({ "type": kind, "key": key }),
            );
        }
    }

    /// Moves the mouse to a place that an expression gives as `{x, y}` in the window.
    pub fn point_at(&mut self, place: &str, click: bool) {
        let place = self.eval(&format!("(({{ x, y }}) => [x, y])({place})"));
        let kinds = ["mouseMoved", "mousePressed", "mouseReleased"];
        for (index, kind) in kinds.iter().enumerate().take(if click { 3 } else { 1 }) {
            let button = if index == 0 { "none" } else { "left" };
            let event = json!({ "type": kind, "x": place[0], "y": place[1], "button": button, "clickCount": 1 });
            self.call("Input.dispatchMouseEvent", event);
        }
    }

    /// Clicks an element, at this fraction of its width.
    pub fn click(&mut self, selector: &str, across: f64) {
        let area = format!("document.querySelector({selector:?}).getBoundingClientRect()");
        let place = format!(
            "((area) => ({{ x: area.x + area.width * {across}, y: area.y + area.height / 2 }}))({area})"
        );
        self.point_at(&place, true);
    }

    pub fn count(&mut self, selector: &str) -> u64 {
        let count = self.eval(&format!("document.querySelectorAll({selector:?}).length"));
        count.as_u64().unwrap()
    }

    pub fn text(&mut self, id: &str) -> String {
        self.eval(&format!("document.getElementById('{id}').textContent"))
            .as_str()
            .unwrap()
            .to_owned()
    }

    pub fn board(&mut self) -> String {
        self.eval("document.getElementById('board').innerHTML")
            .as_str()
            .unwrap()
            .to_owned()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // Chromium ends, with its helpers, when its pipe closes.
        drop(self.process.stdin.take());
        let _ = self.process.wait();
    }
}
