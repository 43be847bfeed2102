// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice A wallet's score, version 1.
struct RiskPayload {
    address user;
    uint256 score;
    uint256 riskTier;
    uint256 timestamp;
    uint256 nonce;
}

/// @notice A wallet's score with its model, confidence, reasons and evidence.
struct RiskPayloadV2 {
    address user;
    uint16 score;
    uint8 riskTier;
    uint16 confidenceBps;
    bytes32 modelId;
    bytes32 reasonsHash;
    bytes32 evidenceHash;
    uint64 timestamp;
    uint64 nonce;
}

/// @notice The same for a subject.
struct RiskPayloadV2ByKey {
    bytes32 subjectKey;
    uint16 score;
    uint8 riskTier;
    uint16 confidenceBps;
    bytes32 modelId;
    bytes32 reasonsHash;
    bytes32 evidenceHash;
    uint64 timestamp;
    uint64 nonce;
}

/// @notice The EIP-712 struct hashes of risk payloads. Every field is static, so a payload's ABI
/// encoding is also its EIP-712 encoding.
library RiskPayloads {
    bytes32 private constant V1_TYPEHASH =
        keccak256("RiskPayload(address user,uint256 score,uint256 riskTier,uint256 timestamp,uint256 nonce)");
    bytes32 private constant V2_TYPEHASH = keccak256(
        "RiskPayloadV2(address user,uint16 score,uint8 riskTier,uint16 confidenceBps,bytes32 modelId,"
        "bytes32 reasonsHash,bytes32 evidenceHash,uint64 timestamp,uint64 nonce)"
    );
    bytes32 private constant V2_BY_KEY_TYPEHASH = keccak256(
        "RiskPayloadV2ByKey(bytes32 subjectKey,uint16 score,uint8 riskTier,uint16 confidenceBps,bytes32 modelId,"
        "bytes32 reasonsHash,bytes32 evidenceHash,uint64 timestamp,uint64 nonce)"
    );

    function structHash(RiskPayload calldata payload) internal pure returns (bytes32) {
        return keccak256(abi.encode(V1_TYPEHASH, payload));
    }

    function structHash(RiskPayloadV2 calldata payload) internal pure returns (bytes32) {
        return keccak256(abi.encode(V2_TYPEHASH, payload));
    }

    function structHash(RiskPayloadV2ByKey calldata payload) internal pure returns (bytes32) {
        return keccak256(abi.encode(V2_BY_KEY_TYPEHASH, payload));
    }
}
