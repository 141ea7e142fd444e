//! A stand-in for CodinGame's API on loopback, written from its reference. The tests and `examples/mock.rs` share it.

mod auth;
pub mod machine;
mod problems;
mod routes;
pub mod server;
pub mod state;

use std::net::{SocketAddr, TcpListener};
use std::sync::{Arc, Mutex, MutexGuard};

use self::server::{Delivery, Reply, Request};
use self::state::State;

pub use self::problems::problem;

/// What happens to one request in place of the right answer.
pub enum Mishap {
    /// The site does nothing, and sends this.
    Instead(Reply),
    /// The site does its work, and its reply meets this fate.
    After(Delivery),
}

#[derive(Default)]
struct Traffic {
    requests: Vec<Request>,
    /// Each with the method and the end of the path that it waits for.
    mishaps: Vec<(String, Mishap)>,
}

pub struct Mock {
    pub address: SocketAddr,
    state: Arc<Mutex<State>>,
    traffic: Arc<Mutex<Traffic>>,
}

impl Mock {
    /// Serves until the process ends. Port 0 is any free one.
    pub fn start(port: u16, state: State) -> std::io::Result<Self> {
        let listener = TcpListener::bind(("127.0.0.1", port))?;
        let address = listener.local_addr()?;
        let (state, traffic) = (
            Arc::new(Mutex::new(state)),
            Arc::<Mutex<Traffic>>::default(),
        );
        let mock = Self {
            address,
            state: state.clone(),
            traffic: traffic.clone(),
        };
        server::serve(listener, move |request| {
            let mishap = {
                let mut traffic = traffic.lock().unwrap();
                traffic.requests.push(request.clone());
                let due = traffic
                    .mishaps
                    .iter()
                    .position(|(which, _)| request.is(which));
                due.map(|index| traffic.mishaps.remove(index).1)
            };
            let answer = || routes::answer(&mut state.lock().unwrap(), request);
            match mishap {
                None => answer(),
                Some(Mishap::Instead(reply)) => reply,
                Some(Mishap::After(delivery)) => Reply {
                    delivery,
                    ..answer()
                },
            }
        });
        Ok(mock)
    }

    pub fn url(&self) -> String {
        format!("http://{}/api/v1", self.address)
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    /// Befalls the next request that [is](Request::is) `which` and has no mishap yet.
    pub fn spoil(&self, which: &str, mishap: Mishap) {
        self.traffic
            .lock()
            .unwrap()
            .mishaps
            .push((which.to_owned(), mishap));
    }

    /// Those so far that [are](Request::is) `which`.
    pub fn requests(&self, which: &str) -> Vec<Request> {
        let traffic = self.traffic.lock().unwrap();
        traffic
            .requests
            .iter()
            .filter(|request| request.is(which))
            .cloned()
            .collect()
    }
}
