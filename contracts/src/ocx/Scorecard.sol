// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice What RiskEngineV2 makes of a wallet or a subject.
struct Evaluation {
    uint16 score;
    uint8 tier;
    uint16 confidenceBps;
    bytes32 modelId;
    bytes32[] reasonCodes;
    bytes32[] evidence; // ids of the attestations that counted
}

/// @notice An evaluation in the making. Its totals may leave their ranges until `finish`.
struct Scorecard {
    int256 score;
    int256 confidenceBps;
    bytes32[] reasonCodes;
    bytes32[] evidence;
}

using Scorecards for Scorecard global;

library Scorecards {
    function add(Scorecard memory card, int256 points, bytes32 reasonCode) internal pure {
        card.score += points;
        card.reasonCodes = _append(card.reasonCodes, reasonCode);
    }

    function cite(Scorecard memory card, bytes32 attestationId) internal pure {
        card.evidence = _append(card.evidence, attestationId);
    }

    function finish(Scorecard memory card, bytes32 modelId) internal pure returns (Evaluation memory) {
        uint16 score = _clamp(card.score, 1000);
        return
            Evaluation(
                score, _tier(score), _clamp(card.confidenceBps, 10_000), modelId, card.reasonCodes, card.evidence
            );
    }

    function _tier(uint16 score) private pure returns (uint8) {
        if (score < 400) return 0;
        if (score < 700) return 1;
        return score <= 850 ? 2 : 3;
    }

    function _clamp(int256 value, uint16 max) private pure returns (uint16) {
        if (value < 0) return 0;
        return uint256(value) > max ? max : uint16(uint256(value));
    }

    /// @dev Copying is cheap here: no list grows past seven items.
    function _append(bytes32[] memory list, bytes32 item) private pure returns (bytes32[] memory longer) {
        longer = new bytes32[](list.length + 1);
        for (uint256 i; i < list.length; i++) {
            longer[i] = list[i];
        }
        longer[list.length] = item;
    }
}
