//! The connection file, in which Jupyter tells a kernel where to listen and how to sign.

use std::net::{IpAddr, Ipv4Addr, SocketAddr};
use std::num::NonZeroU16;

use serde_json::Value as Json;

pub(crate) struct Connection {
    pub(crate) key: String,
    pub(super) shell: String,
    pub(super) control: String,
    pub(super) stdin: String,
    pub(super) iopub: String,
    pub(super) heartbeat: String,
}

impl Connection {
    /// Reads the file's text. No address is made up: one that is missing is an error.
    pub(crate) fn parse(text: &str) -> Result<Self, String> {
        let file: Json =
            serde_json::from_str(text).map_err(|error| format!("it is not JSON: {error}"))?;
        let scheme = file["signature_scheme"].as_str().unwrap_or("hmac-sha256");
        if scheme != "hmac-sha256" {
            return Err(format!(
                "it asks for {scheme:?}, and gbs signs with hmac-sha256 only"
            ));
        }
        if !file["curve_secretkey"].is_null() {
            return Err("it asks for CurveZMQ encryption, which gbs lacks".into());
        }
        let key = string(&file, "key")?;
        Ok(Self {
            key: key.into(),
            shell: endpoint(&file, "shell_port")?,
            control: endpoint(&file, "control_port")?,
            stdin: endpoint(&file, "stdin_port")?,
            iopub: endpoint(&file, "iopub_port")?,
            heartbeat: endpoint(&file, "hb_port")?,
        })
    }
}

/// An empty key would let anyone run statements, and an empty address may mean every interface.
fn string<'a>(file: &'a Json, field: &str) -> Result<&'a str, String> {
    let text = file[field].as_str().filter(|text| !text.is_empty());
    text.ok_or_else(|| format!("`{field}` is missing or empty"))
}

/// The address of one socket, as ZeroMQ writes it.
fn endpoint(file: &Json, field: &str) -> Result<String, String> {
    let port = file[field]
        .as_u64()
        .and_then(|port| NonZeroU16::new(port.try_into().ok()?))
        .ok_or_else(|| format!("`{field}` must be a number from 1 to 65535"))?;
    let ip = string(file, "ip")?;
    match string(file, "transport")? {
        "tcp" => {
            let address = SocketAddr::new(ip_address(ip)?, port.get());
            Ok(format!("tcp://{address}"))
        }
        // Here `ip` is the stem of the sockets' paths.
        "ipc" => Ok(format!("ipc://{ip}-{port}")),
        other => Err(format!("the transport {other:?} is neither tcp nor ipc")),
    }
}

fn ip_address(ip: &str) -> Result<IpAddr, String> {
    if ip == "localhost" {
        return Ok(Ipv4Addr::LOCALHOST.into());
    }
    ip.parse()
        .map_err(|_| format!("{ip:?} is not an IP address"))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value as Json, json};

    use super::Connection;

    fn with(field: &str, value: Json) -> Result<Connection, String> {
        let mut file = json!({
            "transport": "tcp", "ip": "127.0.0.1", "key": "k", "signature_scheme": "hmac-sha256",
            "shell_port": 1, "control_port": 2, "stdin_port": 3, "iopub_port": 4, "hb_port": 5,
        });
        file[field] = value;
        Connection::parse(&file.to_string())
    }

    #[test]
    fn each_socket_has_the_address_in_the_file() {
        let iopub = |field, value: &str| with(field, value.into()).unwrap().iopub;
        assert_eq!(iopub("ip", "localhost"), "tcp://127.0.0.1:4");
        assert_eq!(iopub("ip", "::1"), "tcp://[::1]:4");
        assert_eq!(iopub("transport", "ipc"), "ipc://127.0.0.1-4");
    }

    #[test]
    fn what_is_missing_or_unknown_is_refused_by_name() {
        for (field, value, named) in [
            ("ip", json!(""), "`ip`"),
            ("ip", Json::Null, "`ip`"),
            ("ip", json!("*"), "not an IP address"),
            ("key", json!(""), "`key`"),
            ("hb_port", json!(0), "`hb_port`"),
            ("hb_port", json!(65537), "`hb_port`"),
            ("transport", json!("udp"), "udp"),
            ("signature_scheme", json!("hmac-md5"), "hmac-md5"),
            ("curve_secretkey", json!("s"), "encryption"),
        ] {
            let error = with(field, value).err().unwrap();
            assert!(error.contains(named), "{error}");
        }
    }
}
