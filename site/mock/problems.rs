//! Errors, in the form of RFC 9457.

use serde_json::json;

use super::server::Reply;

pub fn problem(status: u16, slug: &str, detail: &str, hint: &str) -> Reply {
    let title = slug[..1].to_uppercase() + &slug[1..].replace('-', " ");
    let link = format!("/api/v1/problems/{slug}");
    Reply::new(
        status,
        json!({"type": link, "title": title, "status": status, "detail": detail, "hint": hint}),
    )
}

pub fn not_found(code: &str) -> Reply {
    problem(404, "not-found", "There is no such thing.", "Check the id.").member("code", code)
}

pub fn rejected(code: &str) -> Reply {
    problem(
        400,
        "request-rejected",
        "A rule forbids this.",
        "Read the code.",
    )
    .member("code", code)
}

pub fn bad_request(detail: &str) -> Reply {
    problem(400, "bad-request", detail, "Send a valid body.")
}
