// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice What an issuer signs about a wallet.
struct Attestation {
    address subject;
    bytes32 attestationType;
    bytes32 dataHash;
    bytes32 data;
    string uri;
    uint64 issuedAt;
    uint64 expiresAt; // 0 for never
    uint64 nonce;
}

/// @notice What an issuer signs about a subject.
struct SubjectAttestation {
    bytes32 subjectId;
    bytes32 attestationType;
    bytes32 dataHash;
    bytes32 data;
    string uri;
    uint64 issuedAt;
    uint64 expiresAt; // 0 for never
    uint64 nonce;
}

/// @notice A wallet attestation as the registry keeps it.
struct StoredAttestation {
    address subject;
    bytes32 attestationType;
    bytes32 dataHash;
    bytes32 data;
    string uri;
    uint64 issuedAt;
    uint64 expiresAt;
    address issuer;
}

/// @notice A subject attestation as the registry keeps it.
struct StoredSubjectAttestation {
    bytes32 subjectId;
    bytes32 attestationType;
    bytes32 dataHash;
    bytes32 data;
    string uri;
    uint64 issuedAt;
    uint64 expiresAt;
    address issuer;
}

/// @notice The EIP-712 struct hashes and the ids of attestations.
library Attestations {
    bytes32 private constant WALLET_TYPEHASH = keccak256(
        "Attestation(address subject,bytes32 attestationType,bytes32 dataHash,bytes32 data,string uri,"
        "uint64 issuedAt,uint64 expiresAt,uint64 nonce)"
    );
    bytes32 private constant SUBJECT_TYPEHASH = keccak256(
        "SubjectAttestation(bytes32 subjectId,bytes32 attestationType,bytes32 dataHash,bytes32 data,string uri,"
        "uint64 issuedAt,uint64 expiresAt,uint64 nonce)"
    );
    /// @dev Keeps a subject's ids apart from those of the wallet with the same 32 bytes.
    bytes32 private constant SUBJECT_ID_PREFIX = keccak256("SUBJECT_ATTESTATION_V1");

    function structHash(Attestation calldata a) internal pure returns (bytes32) {
        bytes32 uriHash = keccak256(bytes(a.uri));
        return keccak256(
            abi.encode(
                WALLET_TYPEHASH,
                a.subject,
                a.attestationType,
                a.dataHash,
                a.data,
                uriHash,
                a.issuedAt,
                a.expiresAt,
                a.nonce
            )
        );
    }

    function structHash(SubjectAttestation calldata a) internal pure returns (bytes32) {
        bytes32 uriHash = keccak256(bytes(a.uri));
        return keccak256(
            abi.encode(
                SUBJECT_TYPEHASH,
                a.subjectId,
                a.attestationType,
                a.dataHash,
                a.data,
                uriHash,
                a.issuedAt,
                a.expiresAt,
                a.nonce
            )
        );
    }

    function id(Attestation calldata a, address issuer) internal pure returns (bytes32) {
        return keccak256(abi.encode(a.subject, a.attestationType, a.dataHash, a.data, a.issuedAt, issuer, a.nonce));
    }

    function id(SubjectAttestation calldata a, address issuer) internal pure returns (bytes32) {
        return keccak256(
            abi.encode(
                SUBJECT_ID_PREFIX, a.subjectId, a.attestationType, a.dataHash, a.data, a.issuedAt, issuer, a.nonce
            )
        );
    }
}
