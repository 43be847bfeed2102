// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Issuer, IssuerRegistry} from "../src/ocx/IssuerRegistry.sol";
import {Test} from "./support/Test.sol";

contract IssuerRegistryTest is Test {
    bytes32 constant KYB = keccak256("KYB_PASS");
    IssuerRegistry registry = new IssuerRegistry(address(this));

    function testFuzz_TrustNeedsAllThreeConditions(bool active, bool allowed, uint16 score, uint16 minimum) public {
        (score, minimum) = (score % 10_001, minimum % 10_001);
        registry.setIssuer(WALLET, active, score, 0, "");
        registry.setIssuerTypePermission(WALLET, KYB, allowed);
        registry.setMinTrustScoreBpsForType(KYB, minimum);
        vm.assertTrue(registry.isTrustedForType(WALLET, KYB) == (active && allowed && score >= minimum));
    }

    function test_SettersChangeOneFieldEach() public {
        vm.warp(NOW);
        registry.setIssuer(WALLET, true, 1, "old", "ipfs://old");
        vm.warp(NOW + 1);
        registry.setIssuerActive(WALLET, false);
        vm.assertFalse(registry.isActive(WALLET));
        registry.setIssuerActive(WALLET, true);
        registry.setIssuerTrustScore(WALLET, 10_000);
        registry.setIssuerMetadata(WALLET, "new", "ipfs://new");
        vm.assertEq(abi.encode(registry.getIssuer(WALLET)), abi.encode(Issuer(true, 10_000, NOW, "new", "ipfs://new")));
    }

    function test_RefusesBadValues() public {
        vm.expectRevert(IssuerRegistry.IssuerRegistry_InvalidAddress.selector);
        new IssuerRegistry(address(0));
        vm.expectRevert(IssuerRegistry.IssuerRegistry_InvalidAddress.selector);
        registry.setIssuer(address(0), true, 0, 0, "");
        vm.expectRevert(IssuerRegistry.IssuerRegistry_InvalidBps.selector);
        registry.setIssuer(WALLET, true, 10_001, 0, "");
        vm.expectRevert(IssuerRegistry.IssuerRegistry_InvalidBps.selector);
        registry.setIssuerTrustScore(WALLET, 10_001);
        vm.expectRevert(IssuerRegistry.IssuerRegistry_InvalidBps.selector);
        registry.setMinTrustScoreBpsForType(KYB, 10_001);
    }

    function test_EverySetterNeedsAManager() public {
        bytes32 manager = registry.MANAGER_ROLE();
        expectMissingRole(STRANGER, manager);
        registry.setIssuer(WALLET, true, 0, 0, "");
        expectMissingRole(STRANGER, manager);
        registry.setIssuerActive(WALLET, true);
        expectMissingRole(STRANGER, manager);
        registry.setIssuerTrustScore(WALLET, 0);
        expectMissingRole(STRANGER, manager);
        registry.setIssuerMetadata(WALLET, 0, "");
        expectMissingRole(STRANGER, manager);
        registry.setIssuerTypePermission(WALLET, KYB, true);
        expectMissingRole(STRANGER, manager);
        registry.setIssuerTypePermissions(WALLET, new bytes32[](1), true);
        expectMissingRole(STRANGER, manager);
        registry.setMinTrustScoreBpsForType(KYB, 0);
    }
}
