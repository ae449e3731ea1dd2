//! Signatures of messages: HMAC-SHA256 under the key of the connection file.

use std::collections::HashSet;
use std::sync::{Mutex, PoisonError};

use hmac::{Hmac, KeyInit, Mac};
use sha2::Sha256;

const SIGNATURE_BYTES: usize = 32;

pub(super) struct Signer {
    keyed: Hmac<Sha256>,
    /// The signatures that have been accepted. None is forgotten, or it could be played again.
    accepted: Mutex<HashSet<[u8; SIGNATURE_BYTES]>>,
}

impl Signer {
    pub(super) fn new(key: &[u8]) -> Self {
        Self {
            keyed: Hmac::new_from_slice(key).expect("HMAC takes a key of any length"),
            accepted: Mutex::default(),
        }
    }

    fn over(&self, frames: &[Vec<u8>]) -> Hmac<Sha256> {
        let mut mac = self.keyed.clone();
        for frame in frames {
            mac.update(frame);
        }
        mac
    }

    /// The signature, in hexadecimal.
    pub(super) fn sign(&self, frames: &[Vec<u8>]) -> Vec<u8> {
        hex::encode(self.over(frames).finalize().into_bytes()).into()
    }

    /// Accepts a right signature, once. The comparison takes the same time wherever a wrong one
    /// differs.
    pub(super) fn accept(&self, signature: &[u8], frames: &[Vec<u8>]) -> Result<(), &'static str> {
        let mut bytes = [0; SIGNATURE_BYTES];
        if hex::decode_to_slice(signature, &mut bytes).is_err()
            || self.over(frames).verify_slice(&bytes).is_err()
        {
            return Err("its signature is wrong");
        }
        let mut accepted = self.accepted.lock().unwrap_or_else(PoisonError::into_inner);
        if !accepted.insert(bytes) {
            return Err("it has been received before");
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::Signer;

    /// Test case 2 of RFC 4231.
    const SIGNATURE: &[u8] = b"5bdcc146bf60754e6a042426089575c75a003f089d2739839dec58b964ec3843";

    fn frames() -> [Vec<u8>; 2] {
        ["what do ya want ".into(), "for nothing?".into()]
    }

    #[test]
    fn a_signature_is_accepted_once_in_any_letter_case() {
        let signer = Signer::new(b"Jefe");
        assert_eq!(signer.sign(&frames()), SIGNATURE);
        assert_eq!(signer.accept(SIGNATURE, &frames()), Ok(()));
        for again in [SIGNATURE, &SIGNATURE.to_ascii_uppercase()] {
            let refusal = signer.accept(again, &frames());
            assert_eq!(refusal, Err("it has been received before"));
        }
    }

    #[test]
    fn a_part_of_a_signature_or_of_a_message_is_refused() {
        let signer = Signer::new(b"Jefe");
        assert!(signer.accept(b"", &frames()).is_err());
        assert!(signer.accept(&SIGNATURE[..32], &frames()).is_err());
        assert!(signer.accept(SIGNATURE, &frames()[..1]).is_err());
        assert!(Signer::new(b"jefe").accept(SIGNATURE, &frames()).is_err());
    }
}
