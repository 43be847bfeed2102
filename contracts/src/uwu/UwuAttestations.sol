// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";

/// @notice An oracle's word that a rupee payment was made. Its EIP-712 type is `Attestation`.
struct UwuAttestation {
    bytes32 tradeId;
    uint256 inrAmount; // paise
    uint256 usdAmount; // the token's smallest unit
    bytes32 payerHash;
    bytes32 payeeHash;
    string rail;
    uint256 timestamp;
    uint256 expiresAt;
    bytes32 evidenceHash; // of the bank's reference (UTR)
    uint8 riskScore;
    address oracleId;
}

/// @notice The seven verification steps of uWu, for any contract that acts on a payment. The
/// caller still has to check that the attestation is about the trade it has in mind.
library UwuAttestations {
    string internal constant DOMAIN_NAME = "uWu Protocol";
    string internal constant DOMAIN_VERSION = "1";
    uint8 internal constant DEFAULT_RISK_THRESHOLD = 70;

    bytes32 private constant TYPEHASH = keccak256(
        "Attestation(bytes32 tradeId,uint256 inrAmount,uint256 usdAmount,bytes32 payerHash,bytes32 payeeHash,"
        "string rail,uint256 timestamp,uint256 expiresAt,bytes32 evidenceHash,uint8 riskScore,address oracleId)"
    );

    error Uwu_InvalidSignature();
    error Uwu_SignerMismatch();
    error Uwu_OracleNotAuthorized();
    error Uwu_AttestationExpired();
    error Uwu_AttestationUsed();
    error Uwu_RiskBlocked();

    /// @notice Runs the steps in order and marks the attestation as used, or reverts.
    /// @return attestationHash The EIP-712 digest, which is the key in `usedAttestations`.
    function consume(
        UwuAttestation calldata att,
        bytes calldata signature,
        bytes32 domainSeparator,
        mapping(address => bool) storage authorizedOracles,
        mapping(bytes32 => bool) storage usedAttestations,
        uint8 riskThreshold
    ) internal returns (bytes32 attestationHash) {
        attestationHash = digest(att, domainSeparator);
        (address signer, ECDSA.RecoverError fault,) = ECDSA.tryRecoverCalldata(attestationHash, signature);
        require(fault == ECDSA.RecoverError.NoError, Uwu_InvalidSignature());
        require(signer == att.oracleId, Uwu_SignerMismatch());
        require(authorizedOracles[signer], Uwu_OracleNotAuthorized());
        require(att.expiresAt > block.timestamp, Uwu_AttestationExpired());
        require(!usedAttestations[attestationHash], Uwu_AttestationUsed());
        require(att.riskScore < riskThreshold, Uwu_RiskBlocked());
        usedAttestations[attestationHash] = true;
    }

    /// @notice What the oracle signs.
    function digest(UwuAttestation calldata att, bytes32 domainSeparator) internal pure returns (bytes32) {
        // Twelve values do not fit on the stack at once.
        bytes memory head =
            abi.encode(TYPEHASH, att.tradeId, att.inrAmount, att.usdAmount, att.payerHash, att.payeeHash);
        bytes memory tail = abi.encode(
            keccak256(bytes(att.rail)), att.timestamp, att.expiresAt, att.evidenceHash, att.riskScore, att.oracleId
        );
        return MessageHashUtils.toTypedDataHash(domainSeparator, keccak256(bytes.concat(head, tail)));
    }
}
