// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {RiskOracle} from "./RiskOracle.sol";
import {RiskPayload, RiskPayloadV2, RiskPayloadV2ByKey} from "./RiskPayloads.sol";

struct CreditProfile {
    uint256 score;
    uint256 riskTier;
    uint256 lastUpdated; // block time of the commit; 0 if there has been none
    bytes32 modelId;
    uint16 confidenceBps;
    bytes32 reasonsHash;
    bytes32 evidenceHash;
}

/// @notice Keeps the last profile that the oracle signed for each wallet and each subject. Anyone
/// may submit one. Events carry the payload's timestamp and nonce.
contract CreditRegistry {
    /// @dev A CreditProfile in four storage slots rather than seven.
    struct Packed {
        uint16 score;
        uint8 riskTier;
        uint16 confidenceBps;
        uint64 lastUpdated;
        bytes32 modelId;
        bytes32 reasonsHash;
        bytes32 evidenceHash;
    }

    uint256 public constant MAX_SCORE = 1000;
    /// @notice The highest tier of version 1. Version 2 stops at 3.
    uint256 public constant MAX_RISK_TIER = 5;
    uint256 private constant MAX_RISK_TIER_V2 = 3;
    uint256 private constant MAX_CONFIDENCE_BPS = 10_000;

    RiskOracle public immutable riskOracle;
    mapping(address => Packed) private _ofWallets;
    mapping(bytes32 => Packed) private _ofSubjects;

    event CreditProfileUpdated(address indexed user, uint256 score, uint256 riskTier, uint256 timestamp, uint256 nonce);
    event CreditProfileUpdatedV2(
        address indexed user,
        uint16 score,
        uint8 riskTier,
        uint16 confidenceBps,
        bytes32 modelId,
        bytes32 reasonsHash,
        bytes32 evidenceHash,
        uint64 timestamp,
        uint64 nonce
    );
    event CreditProfileByKeyUpdatedV2(
        bytes32 indexed subjectKey,
        uint16 score,
        uint8 riskTier,
        uint16 confidenceBps,
        bytes32 modelId,
        bytes32 reasonsHash,
        bytes32 evidenceHash,
        uint64 timestamp,
        uint64 nonce
    );

    error CreditRegistry_InvalidConfidence();
    error CreditRegistry_InvalidOracle();
    error CreditRegistry_InvalidTier();
    error CreditRegistry_ScoreOutOfRange();

    constructor(address _riskOracle) {
        require(_riskOracle != address(0), CreditRegistry_InvalidOracle());
        riskOracle = RiskOracle(_riskOracle);
    }

    /// @notice Commits a version 1 profile. It clears the version 2 fields, which explained another score.
    function updateCreditProfile(RiskPayload calldata payload, bytes calldata signature) external {
        require(payload.score <= MAX_SCORE, CreditRegistry_ScoreOutOfRange());
        require(payload.riskTier <= MAX_RISK_TIER, CreditRegistry_InvalidTier());
        riskOracle.verifyRiskPayload(payload, signature);
        _ofWallets[payload.user] =
            Packed(uint16(payload.score), uint8(payload.riskTier), 0, uint64(block.timestamp), 0, 0, 0);
        emit CreditProfileUpdated(payload.user, payload.score, payload.riskTier, payload.timestamp, payload.nonce);
    }

    /// @notice Commits a wallet's profile.
    function updateCreditProfileV2(RiskPayloadV2 calldata payload, bytes calldata signature) external {
        _checkBoundsV2(payload.score, payload.riskTier, payload.confidenceBps);
        riskOracle.verifyRiskPayloadV2(payload, signature);
        _storeWallet(payload);
    }

    /// @notice Commits a subject's profile.
    function updateCreditProfileV2ByKey(RiskPayloadV2ByKey calldata payload, bytes calldata signature) external {
        _checkBoundsV2(payload.score, payload.riskTier, payload.confidenceBps);
        riskOracle.verifyRiskPayloadV2ByKey(payload, signature);
        _storeSubject(payload);
    }

    function getCreditProfile(address user) external view returns (CreditProfile memory) {
        return _unpack(_ofWallets[user]);
    }

    function getProfile(bytes32 key) external view returns (CreditProfile memory) {
        return _unpack(_ofSubjects[key]);
    }

    function _storeWallet(RiskPayloadV2 memory p) private {
        _ofWallets[p.user] = Packed(
            p.score, p.riskTier, p.confidenceBps, uint64(block.timestamp), p.modelId, p.reasonsHash, p.evidenceHash
        );
        emit CreditProfileUpdatedV2(
            p.user, p.score, p.riskTier, p.confidenceBps, p.modelId, p.reasonsHash, p.evidenceHash, p.timestamp, p.nonce
        );
    }

    function _storeSubject(RiskPayloadV2ByKey memory p) private {
        _ofSubjects[p.subjectKey] = Packed(
            p.score, p.riskTier, p.confidenceBps, uint64(block.timestamp), p.modelId, p.reasonsHash, p.evidenceHash
        );
        emit CreditProfileByKeyUpdatedV2(
            p.subjectKey,
            p.score,
            p.riskTier,
            p.confidenceBps,
            p.modelId,
            p.reasonsHash,
            p.evidenceHash,
            p.timestamp,
            p.nonce
        );
    }

    function _unpack(Packed storage p) private view returns (CreditProfile memory) {
        return
            CreditProfile(p.score, p.riskTier, p.lastUpdated, p.modelId, p.confidenceBps, p.reasonsHash, p.evidenceHash);
    }

    function _checkBoundsV2(uint16 score, uint8 riskTier, uint16 confidenceBps) private pure {
        require(score <= MAX_SCORE, CreditRegistry_ScoreOutOfRange());
        require(riskTier <= MAX_RISK_TIER_V2, CreditRegistry_InvalidTier());
        require(confidenceBps <= MAX_CONFIDENCE_BPS, CreditRegistry_InvalidConfidence());
    }
}
