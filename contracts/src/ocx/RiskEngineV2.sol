// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {AttestationRegistry} from "./AttestationRegistry.sol";
import {StoredAttestation, StoredSubjectAttestation} from "./Attestations.sol";
import {ILoanEngine} from "./ILoanEngine.sol";
import {IssuerRegistry} from "./IssuerRegistry.sol";
import {Evaluation, Scorecard} from "./Scorecard.sol";

/// @notice Scores a wallet or a subject from chain state. For each attestation type only the
/// latest counts, and only while it is valid. The order of reasons and evidence is part of the
/// model, because their hashes are committed.
contract RiskEngineV2 {
    /// @dev The latest attestation of one type; all zero unless it is valid.
    struct Fact {
        bytes32 id;
        bytes32 attestationType;
        address issuer;
        uint256 value;
    }

    bytes32 public constant MODEL_ID = keccak256("RISK_V2_2026_02_15");

    bytes32 private constant KYB_PASS = keccak256("KYB_PASS");
    bytes32 private constant DSCR_BPS = keccak256("DSCR_BPS");
    bytes32 private constant NOI_USD6 = keccak256("NOI_USD6");
    bytes32 private constant SPONSOR_TRACK = keccak256("SPONSOR_TRACK");

    int256 private constant BASE_CONFIDENCE_BPS = 1500;
    /// @dev The trust score from which an untrusted issuer still earns half the points.
    uint16 private constant HALF_POINTS_TRUST_BPS = 4000;
    uint256 private constant REPAYMENT_WINDOW = 30 days;

    address public immutable admin;
    AttestationRegistry public immutable attestationRegistry;
    /// @notice Zero for none: wallets are then scored on attestations alone.
    ILoanEngine public immutable loanEngine;
    /// @notice Zero for none: every issuer is then fully trusted.
    IssuerRegistry public issuerRegistry;

    event IssuerRegistrySet(address indexed oldRegistry, address indexed newRegistry);

    error RiskEngineV2_InvalidRegistry();
    error RiskEngineV2_NotAdmin();

    constructor(address _attestationRegistry, address _loanEngine) {
        require(_attestationRegistry != address(0), RiskEngineV2_InvalidRegistry());
        admin = msg.sender;
        attestationRegistry = AttestationRegistry(_attestationRegistry);
        loanEngine = ILoanEngine(_loanEngine);
    }

    function setIssuerRegistry(address newRegistry) external {
        require(msg.sender == admin, RiskEngineV2_NotAdmin());
        emit IssuerRegistrySet(address(issuerRegistry), newRegistry);
        issuerRegistry = IssuerRegistry(newRegistry);
    }

    /// @notice Scores a wallet. It reverts if the loan engine does.
    function evaluate(address subject) external view returns (Evaluation memory out) {
        Scorecard memory card;
        card.score = 520;
        card.confidenceBps = BASE_CONFIDENCE_BPS;

        _countKyb(card, _walletFact(subject, KYB_PASS), 120);
        _countDscr(card, _walletFact(subject, DSCR_BPS));
        _countNoi(card, _walletFact(subject, NOI_USD6), 60);
        _countSponsor(card, _walletFact(subject, SPONSOR_TRACK), 80);
        if (address(loanEngine) != address(0)) _countLoans(card, subject);
        return card.finish(MODEL_ID);
    }

    /// @notice Scores a subject.
    function evaluateSubject(bytes32 subjectId) external view returns (Evaluation memory out) {
        Scorecard memory card;
        card.add(480, keccak256("SUBJECT_MODE"));
        card.confidenceBps = BASE_CONFIDENCE_BPS;

        _countKyb(card, _subjectFact(subjectId, KYB_PASS), 150);
        Fact memory dscr = _subjectFact(subjectId, DSCR_BPS);
        _countDscr(card, dscr);
        if (dscr.value == 0) card.confidenceBps -= 50;
        Fact memory noi = _subjectFact(subjectId, NOI_USD6);
        if (noi.value != 0) _countNoi(card, noi, 80);
        _countSponsor(card, _subjectFact(subjectId, SPONSOR_TRACK), 100);
        return card.finish(MODEL_ID);
    }

    function _countKyb(Scorecard memory card, Fact memory fact, int256 points) private view {
        _count(card, fact, points, 2000, KYB_PASS, keccak256("UNTRUSTED_KYB"));
    }

    function _countDscr(Scorecard memory card, Fact memory fact) private view {
        if (fact.value == 0) return;
        (int256 points, bytes32 reason) = _dscrBand(fact.value);
        _count(card, fact, points, 2500, reason, keccak256("UNTRUSTED_DSCR"));
    }

    function _countNoi(Scorecard memory card, Fact memory fact, int256 points) private view {
        _count(card, fact, points, 1000, keccak256("NOI_PRESENT"), keccak256("UNTRUSTED_NOI"));
    }

    function _countSponsor(Scorecard memory card, Fact memory fact, int256 points) private view {
        _count(card, fact, points, 1000, SPONSOR_TRACK, keccak256("UNTRUSTED_SPONSOR"));
    }

    /// @dev Adds one attestation, weighted by the trust in its issuer.
    function _count(
        Scorecard memory card,
        Fact memory fact,
        int256 points,
        uint256 confidenceBps,
        bytes32 reason,
        bytes32 untrustedReason
    ) private view {
        if (fact.id == 0) return;
        if (address(issuerRegistry) != address(0)) {
            uint16 trustBps = issuerRegistry.trustScoreBps(fact.issuer);
            confidenceBps = confidenceBps * trustBps / 10_000;
            if (!issuerRegistry.isTrustedForType(fact.issuer, fact.attestationType)) {
                points = trustBps >= HALF_POINTS_TRUST_BPS ? points / 2 : int256(0);
                reason = untrustedReason;
            }
        }
        card.add(points, reason);
        card.confidenceBps += int256(confidenceBps);
        card.cite(fact.id);
    }

    function _countLoans(Scorecard memory card, address wallet) private view {
        if (loanEngine.liquidationCount(wallet) > 0) {
            card.add(-250, keccak256("HAS_LIQUIDATIONS"));
            card.confidenceBps -= 1000;
        }
        (address asset,, uint256 principal,,,) = loanEngine.getPosition(wallet);
        if (principal == 0) return;

        uint256 maxBorrow = loanEngine.getMaxBorrow(wallet, asset);
        uint256 utilisationBps = maxBorrow == 0 ? 0 : Math.saturatingMul(principal, 10_000) / maxBorrow;
        if (utilisationBps >= 8500) card.add(-120, keccak256("UTIL_HIGH"));
        else if (utilisationBps >= 7000) card.add(-60, keccak256("UTIL_MID"));
        else if (utilisationBps > 0 && utilisationBps < 5000) card.add(40, keccak256("UTIL_LOW"));

        uint256 repaidAt = loanEngine.lastRepayAt(wallet);
        if (repaidAt == 0 || block.timestamp > repaidAt + REPAYMENT_WINDOW) card.add(-80, keccak256("REPAY_STALE"));
    }

    function _walletFact(address wallet, bytes32 attestationType) private view returns (Fact memory fact) {
        bytes32 id = attestationRegistry.getLatestAttestationId(wallet, attestationType);
        if (id == 0) return fact;
        (StoredAttestation memory att, bool revoked, bool expired) = attestationRegistry.getAttestation(id);
        if (!revoked && !expired) fact = Fact(id, attestationType, att.issuer, uint256(att.data));
    }

    function _subjectFact(bytes32 subjectId, bytes32 attestationType) private view returns (Fact memory fact) {
        bytes32 id = attestationRegistry.getLatestSubjectAttestationId(subjectId, attestationType);
        if (id == 0) return fact;
        (StoredSubjectAttestation memory att, bool revoked, bool expired) =
            attestationRegistry.getSubjectAttestation(id);
        if (!revoked && !expired) fact = Fact(id, attestationType, att.issuer, uint256(att.data));
    }

    function _dscrBand(uint256 dscrBps) private pure returns (int256 points, bytes32 reason) {
        if (dscrBps >= 13_000) return (160, keccak256("DSCR_STRONG"));
        if (dscrBps >= 11_500) return (90, keccak256("DSCR_MID"));
        return (-120, keccak256("DSCR_WEAK"));
    }
}
