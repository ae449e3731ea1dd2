//! Messages, and their frames on the wire.
//!
//! The frames are: the route, a delimiter, the signature, and four JSON objects, which are the
//! header, the parent's header, the metadata and the content. Any further frames are passed over.

use std::sync::Arc;
use std::time::SystemTime;

use serde_json::{Value as Json, json};
use uuid::Uuid;

use super::signature::Signer;

/// The version of the protocol.
pub(crate) const VERSION: &str = "5.3";

const DELIMITER: &[u8] = b"<IDS|MSG>";
const SIGNED_FRAMES: usize = 4;

pub(crate) type Frames = Vec<Vec<u8>>;

/// Sends a message of some type and content to every client, on behalf of one request.
pub(crate) type Publisher = Arc<dyn Fn(&str, Json) + Send + Sync>;

/// A message from a client, whose signature was right.
pub(crate) struct Request {
    /// The frames that lead a reply back to the client.
    route: Frames,
    pub(crate) header: Json,
    pub(crate) content: Json,
}

impl Request {
    /// The type without its ending, such as `execute`. It is `None` for a message that asks for
    /// no reply.
    pub(crate) fn kind(&self) -> Option<&str> {
        self.header["msg_type"].as_str()?.strip_suffix("_request")
    }
}

/// Turns messages into signed frames, and back.
pub(crate) struct Codec {
    signer: Signer,
    /// By a new one, clients know that the kernel has restarted.
    session: String,
}

impl Codec {
    pub(crate) fn new(key: &str) -> Self {
        Self {
            signer: Signer::new(key.as_bytes()),
            session: Uuid::new_v4().to_string(),
        }
    }

    /// The request in some frames, or why they are to be dropped. Nothing is parsed before the
    /// signature is checked.
    pub(crate) fn decode(&self, mut frames: Frames) -> Result<Request, &'static str> {
        let delimiter = frames.iter().position(|frame| frame == DELIMITER);
        let body = frames.split_off(delimiter.ok_or("it has no delimiter")?);
        let signed = body.get(2..2 + SIGNED_FRAMES).ok_or("it lacks a part")?;
        self.signer.accept(&body[1], signed)?;
        let object = |frame: &[u8]| {
            let json = serde_json::from_slice(frame).ok().filter(Json::is_object);
            json.ok_or("a part of it is not a JSON object")
        };
        Ok(Request {
            route: frames,
            header: object(&signed[0])?,
            content: object(&signed[3])?,
        })
    }

    pub(crate) fn reply(&self, request: &Request, content: &Json) -> Frames {
        let kind = format!("{}_reply", request.kind().unwrap_or_default());
        self.encode(request.route.clone(), &kind, &request.header, content)
    }

    /// A message for every client. Its type serves as its topic.
    pub(crate) fn broadcast(&self, kind: &str, parent: &Json, content: &Json) -> Frames {
        self.encode(vec![kind.into()], kind, parent, content)
    }

    fn encode(&self, mut frames: Frames, kind: &str, parent: &Json, content: &Json) -> Frames {
        let header = json!({
            "msg_id": Uuid::new_v4().to_string(),
            "session": self.session,
            "username": "gbs",
            "date": humantime::format_rfc3339_micros(SystemTime::now()).to_string(),
            "msg_type": kind,
            "version": VERSION,
        });
        let signed = [&header, parent, &json!({}), content].map(|json| json.to_string().into());
        frames.push(DELIMITER.into());
        frames.push(self.signer.sign(&signed));
        frames.extend(signed);
        frames
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::Codec;

    #[test]
    fn a_message_that_lacks_a_frame_or_was_altered_is_dropped() {
        let codec = Codec::new("key");
        let frames = codec.broadcast("execute_request", &json!({}), &json!({"code": "1"}));
        for index in 1..frames.len() {
            let mut lacking = frames.clone();
            lacking.remove(index);
            assert!(codec.decode(lacking).is_err());
            let mut altered = frames.clone();
            altered[index].push(b' ');
            assert!(codec.decode(altered).is_err());
        }
        let request = codec.decode(frames).unwrap();
        assert_eq!(request.kind(), Some("execute"));
        assert_eq!(request.content["code"], "1");
    }
}
