// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {CreditRegistry} from "../../src/ocx/CreditRegistry.sol";
import {RiskOracle} from "../../src/ocx/RiskOracle.sol";
import {RiskPayload, RiskPayloadV2, RiskPayloadV2ByKey} from "../../src/ocx/RiskPayloads.sol";
import {Test} from "./Test.sol";

/// @notice Builds signed commits of all three payload types, so that one test covers each.
abstract contract Commits is Test {
    enum Kind {
        V1,
        V2,
        ByKey
    }

    struct Commit {
        Kind kind;
        address who; // a subject's key is the same number
        uint16 score;
        uint8 tier;
        uint16 confidenceBps;
        uint64 timestamp;
        uint64 nonce;
    }

    RiskOracle public oracle = new RiskOracle(vm.addr(SIGNER_KEY));
    CreditRegistry public registry = new CreditRegistry(address(oracle));

    function keyOf(address who) internal pure returns (bytes32) {
        return bytes32(uint256(uint160(who)));
    }

    function v1(Commit memory c) internal pure returns (RiskPayload memory) {
        return RiskPayload(c.who, c.score, c.tier, c.timestamp, c.nonce);
    }

    function v2(Commit memory c) internal pure returns (RiskPayloadV2 memory) {
        return
            RiskPayloadV2(c.who, c.score, c.tier, c.confidenceBps, "model", "reasons", "evidence", c.timestamp, c.nonce);
    }

    function byKey(Commit memory c) internal pure returns (RiskPayloadV2ByKey memory) {
        return RiskPayloadV2ByKey(
            keyOf(c.who), c.score, c.tier, c.confidenceBps, "model", "reasons", "evidence", c.timestamp, c.nonce
        );
    }

    function digest(Commit memory c) internal view returns (bytes32) {
        if (c.kind == Kind.V1) return oracle.getPayloadDigest(v1(c));
        return c.kind == Kind.V2 ? oracle.getPayloadDigestV2(v2(c)) : oracle.getPayloadDigestV2ByKey(byKey(c));
    }

    function signed(Commit memory c) internal view returns (bytes memory) {
        return sign(SIGNER_KEY, digest(c));
    }

    function submit(Commit memory c, bytes memory signature) internal {
        if (c.kind == Kind.V1) registry.updateCreditProfile(v1(c), signature);
        else if (c.kind == Kind.V2) registry.updateCreditProfileV2(v2(c), signature);
        else registry.updateCreditProfileV2ByKey(byKey(c), signature);
    }

    /// @dev Spends the nonce at the oracle, so that the registry never sees the payload.
    function burn(Commit memory c, bytes memory signature) internal returns (bool) {
        if (c.kind == Kind.V1) return oracle.verifyRiskPayload(v1(c), signature);
        if (c.kind == Kind.V2) return oracle.verifyRiskPayloadV2(v2(c), signature);
        return oracle.verifyRiskPayloadV2ByKey(byKey(c), signature);
    }

    function refused(Commit memory c, bytes memory signature, bytes4 reason) internal {
        vm.expectRevert(reason);
        submit(c, signature);
    }
}
