// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {SingleSigner} from "../access/SingleSigner.sol";
import {RiskPayload, RiskPayloads, RiskPayloadV2, RiskPayloadV2ByKey} from "./RiskPayloads.sol";

/// @notice Checks that a risk payload is the oracle's, fresh and next in line, and uses up its nonce.
/// @dev The verify functions are open to all, as OCX requires. Whoever sees a signed payload can
/// therefore spend its nonce and store no profile: only CreditRegistry's event proves a commit.
contract RiskOracle is SingleSigner, EIP712 {
    using RiskPayloads for RiskPayload;
    using RiskPayloads for RiskPayloadV2;
    using RiskPayloads for RiskPayloadV2ByKey;

    string public constant DOMAIN_NAME = "OCX Risk Oracle";
    string public constant DOMAIN_VERSION = "1";
    /// @notice How far a payload's timestamp may lie from block time, in either direction.
    uint256 public constant PAYLOAD_VALIDITY_WINDOW = 5 minutes;

    /// @notice A wallet's next nonce, which versions 1 and 2 share.
    mapping(address => uint256) public nextNonce;
    mapping(bytes32 => uint64) public nextNonceKey;

    event NonceConsumed(address indexed user, uint256 nonce);
    event NonceKeyConsumed(bytes32 indexed subjectKey, uint64 nonce);
    event RiskPayloadVerified(address indexed user, uint256 nonce, uint256 score);
    event RiskPayloadV2Verified(
        address indexed user,
        uint64 nonce,
        uint16 score,
        uint8 riskTier,
        uint16 confidenceBps,
        bytes32 modelId,
        bytes32 reasonsHash,
        bytes32 evidenceHash
    );
    event RiskPayloadV2ByKeyVerified(
        bytes32 indexed subjectKey, uint64 nonce, uint16 score, uint8 riskTier, uint16 confidenceBps, bytes32 modelId
    );

    error RiskOracle_ExpiredTimestamp();
    error RiskOracle_InvalidPayload();
    error RiskOracle_InvalidSignature();
    error RiskOracle_InvalidSigner();
    error RiskOracle_ReplayAttack();

    constructor(address _oracleSigner) SingleSigner(_oracleSigner) EIP712(DOMAIN_NAME, DOMAIN_VERSION) {
        require(_oracleSigner != address(0), RiskOracle_InvalidSigner());
    }

    /// @notice Uses up the payload's nonce and returns true, or reverts.
    function verifyRiskPayload(RiskPayload calldata payload, bytes calldata signature) external returns (bool) {
        _requireAuthentic(getPayloadDigest(payload), payload.timestamp, signature);
        _useWalletNonce(payload.user, payload.nonce);
        emit RiskPayloadVerified(payload.user, payload.nonce, payload.score);
        return true;
    }

    /// @notice Uses up the payload's nonce and returns true, or reverts.
    function verifyRiskPayloadV2(RiskPayloadV2 calldata payload, bytes calldata signature) external returns (bool) {
        _requireAuthentic(getPayloadDigestV2(payload), payload.timestamp, signature);
        _useWalletNonce(payload.user, payload.nonce);
        RiskPayloadV2 memory p = payload;
        emit RiskPayloadV2Verified(
            p.user, p.nonce, p.score, p.riskTier, p.confidenceBps, p.modelId, p.reasonsHash, p.evidenceHash
        );
        return true;
    }

    /// @notice Uses up the payload's nonce and returns true, or reverts.
    function verifyRiskPayloadV2ByKey(RiskPayloadV2ByKey calldata payload, bytes calldata signature)
        external
        returns (bool)
    {
        _requireAuthentic(getPayloadDigestV2ByKey(payload), payload.timestamp, signature);
        _useSubjectNonce(payload.subjectKey, payload.nonce);
        emit RiskPayloadV2ByKeyVerified(
            payload.subjectKey, payload.nonce, payload.score, payload.riskTier, payload.confidenceBps, payload.modelId
        );
        return true;
    }

    /// @notice Whether `verifyRiskPayload` would succeed now.
    function verifyRiskPayloadView(RiskPayload calldata payload, bytes calldata signature)
        external
        view
        returns (bool)
    {
        return _isNext(payload.user, payload.nonce) && _isFresh(payload.timestamp)
            && _isSigned(getPayloadDigest(payload), signature);
    }

    /// @notice Whether `verifyRiskPayloadV2` would succeed now.
    function verifyRiskPayloadV2View(RiskPayloadV2 calldata payload, bytes calldata signature)
        external
        view
        returns (bool)
    {
        return _isNext(payload.user, payload.nonce) && _isFresh(payload.timestamp)
            && _isSigned(getPayloadDigestV2(payload), signature);
    }

    function oracleSigner() external view returns (address) {
        return _signer;
    }

    function isNonceUsed(address user, uint256 nonce) external view returns (bool) {
        return nonce < nextNonce[user];
    }

    function domainSeparator() external view returns (bytes32) {
        return _domainSeparatorV4();
    }

    function getPayloadDigest(RiskPayload calldata payload) public view returns (bytes32) {
        return _hashTypedDataV4(payload.structHash());
    }

    function getPayloadDigestV2(RiskPayloadV2 calldata payload) public view returns (bytes32) {
        return _hashTypedDataV4(payload.structHash());
    }

    function getPayloadDigestV2ByKey(RiskPayloadV2ByKey calldata payload) public view returns (bytes32) {
        return _hashTypedDataV4(payload.structHash());
    }

    function _useWalletNonce(address user, uint256 nonce) private {
        require(user != address(0), RiskOracle_InvalidPayload());
        require(nonce == nextNonce[user]++, RiskOracle_ReplayAttack());
        emit NonceConsumed(user, nonce);
    }

    function _useSubjectNonce(bytes32 subjectKey, uint64 nonce) private {
        require(subjectKey != 0, RiskOracle_InvalidPayload());
        require(nonce == nextNonceKey[subjectKey]++, RiskOracle_ReplayAttack());
        emit NonceKeyConsumed(subjectKey, nonce);
    }

    function _requireAuthentic(bytes32 digest, uint256 timestamp, bytes calldata signature) private view {
        require(_isFresh(timestamp), RiskOracle_ExpiredTimestamp());
        require(_isSigned(digest, signature), RiskOracle_InvalidSignature());
    }

    function _isNext(address user, uint256 nonce) private view returns (bool) {
        return user != address(0) && nonce == nextNonce[user];
    }

    function _isFresh(uint256 timestamp) private view returns (bool) {
        uint256 distance = timestamp > block.timestamp ? timestamp - block.timestamp : block.timestamp - timestamp;
        return distance <= PAYLOAD_VALIDITY_WINDOW;
    }

    /// @dev A malformed signature recovers to zero, which is never the oracle.
    function _isSigned(bytes32 digest, bytes calldata signature) private view returns (bool) {
        (address signer,,) = ECDSA.tryRecoverCalldata(digest, signature);
        return _isSigner(signer);
    }
}
