// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {CreditProfile, CreditRegistry} from "../src/ocx/CreditRegistry.sol";
import {RiskOracle} from "../src/ocx/RiskOracle.sol";
import {Commits} from "./support/Commits.sol";

/// @dev Covers the registry and the oracle behind it.
contract CreditRegistryTest is Commits {
    function setUp() public {
        vm.warp(NOW);
    }

    function first(uint8 kind) internal pure returns (Commit memory) {
        return Commit(Kind(kind % 3), WALLET, 1000, 3, 10_000, NOW, 0);
    }

    /// @dev The oracle's own refusal must also show in its view of the same type.
    function refusedByOracle(Commit memory c, bytes memory signature, bytes4 reason) internal {
        if (c.kind == Kind.V1) vm.assertFalse(oracle.verifyRiskPayloadView(v1(c), signature));
        if (c.kind == Kind.V2) vm.assertFalse(oracle.verifyRiskPayloadV2View(v2(c), signature));
        refused(c, signature, reason);
    }

    function test_StoresWalletsAndSubjectsApart() public {
        Commit memory c = Commit(Kind.V2, WALLET, 700, 2, 5500, NOW - 7, 0);
        bytes memory signature = signed(c);
        vm.assertTrue(oracle.verifyRiskPayloadV2View(v2(c), signature));
        vm.expectEmit();
        emit CreditRegistry.CreditProfileUpdatedV2(WALLET, 700, 2, 5500, "model", "reasons", "evidence", NOW - 7, 0);
        submit(c, signature);
        bytes memory want = abi.encode(CreditProfile(700, 2, NOW, "model", 5500, "reasons", "evidence"));
        vm.assertEq(abi.encode(registry.getCreditProfile(WALLET)), want);
        vm.assertEq(registry.getProfile(keyOf(WALLET)).lastUpdated, 0);

        c.kind = Kind.ByKey;
        submit(c, signed(c));
        vm.assertEq(abi.encode(registry.getProfile(keyOf(WALLET))), want);
    }

    function test_V1ClearsTheFieldsOfV2() public {
        Commit memory c = first(uint8(Kind.V2));
        submit(c, signed(c));
        c = Commit(Kind.V1, WALLET, 640, 5, 0, NOW, 1);
        vm.assertTrue(oracle.verifyRiskPayloadView(v1(c), signed(c)));
        submit(c, signed(c));
        vm.assertEq(abi.encode(registry.getCreditProfile(WALLET)), abi.encode(CreditProfile(640, 5, NOW, 0, 0, 0, 0)));
        vm.assertTrue(oracle.isNonceUsed(WALLET, 1) && !oracle.isNonceUsed(WALLET, 2));
    }

    function testFuzz_RefusesValuesPastTheirBounds(uint8 kind) public {
        Commit memory c = first(kind);
        c.score++;
        refused(c, signed(c), CreditRegistry.CreditRegistry_ScoreOutOfRange.selector);
        c = first(kind);
        c.tier = c.kind == Kind.V1 ? 6 : 4;
        refused(c, signed(c), CreditRegistry.CreditRegistry_InvalidTier.selector);
        c = first(kind);
        c.confidenceBps++;
        if (c.kind != Kind.V1) refused(c, signed(c), CreditRegistry.CreditRegistry_InvalidConfidence.selector);
        c = first(kind);
        c.who = address(0);
        refusedByOracle(c, signed(c), RiskOracle.RiskOracle_InvalidPayload.selector);
    }

    function testFuzz_WindowIsFiveMinutesEitherWay(uint8 kind, bool early) public {
        Commit memory c = first(kind);
        c.timestamp = early ? NOW - 301 : NOW + 301;
        refusedByOracle(c, signed(c), RiskOracle.RiskOracle_ExpiredTimestamp.selector);
        c.timestamp = early ? NOW - 300 : NOW + 300;
        submit(c, signed(c));
    }

    function testFuzz_RefusesAnyOtherSignature(uint8 kind, bytes memory noise) public {
        Commit memory c = first(kind);
        bytes4 invalid = RiskOracle.RiskOracle_InvalidSignature.selector;
        refusedByOracle(c, noise, invalid);
        refusedByOracle(c, sign(OTHER_KEY, digest(c)), invalid);
        refusedByOracle(c, signMalleated(SIGNER_KEY, digest(c)), invalid);
        bytes memory forThisChain = signed(c);
        vm.chainId(1);
        refusedByOracle(c, forThisChain, invalid);
    }

    function testFuzz_AnyoneCanBurnANonce(uint8 kind) public {
        Commit memory c = first(kind);
        bytes memory signature = signed(c);
        vm.prank(STRANGER);
        vm.assertTrue(burn(c, signature));
        refusedByOracle(c, signature, RiskOracle.RiskOracle_ReplayAttack.selector);
        vm.assertEq(registry.getCreditProfile(WALLET).lastUpdated + registry.getProfile(keyOf(WALLET)).lastUpdated, 0);
    }

    function test_ConstructorsRefuseZero() public {
        vm.expectRevert(RiskOracle.RiskOracle_InvalidSigner.selector);
        new RiskOracle(address(0));
        vm.expectRevert(CreditRegistry.CreditRegistry_InvalidOracle.selector);
        new CreditRegistry(address(0));
    }
}
