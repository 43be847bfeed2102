// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {RiskSignalRegistry} from "../src/brics/RiskSignalRegistry.sol";
import {RiskSignal} from "../src/brics/RiskSignals.sol";
import {Test} from "./support/Test.sol";

contract RiskSignalRegistryTest is Test {
    RiskSignalRegistry registry = new RiskSignalRegistry(vm.addr(SIGNER_KEY));

    function setUp() public {
        vm.warp(NOW);
    }

    function signalAt(uint64 asOf) internal pure returns (RiskSignal memory) {
        return RiskSignal("portfolio", asOf, 54, 1605, 72, "model", "features");
    }

    function signed(uint256 key, RiskSignal memory signal) internal pure returns (bytes memory) {
        return sign(key, keccak256(abi.encodePacked("\x19Ethereum Signed Message:\n32", keccak256(abi.encode(signal)))));
    }

    function refused(RiskSignal memory signal, bytes memory signature, bytes4 reason) internal {
        vm.expectRevert(reason);
        registry.submitSignedRiskSignal(signal, signature);
    }

    function testFuzz_StoresASignalOnce(RiskSignal memory signal) public {
        signal.asOf = 1 + signal.asOf % NOW;
        registry.submitSignedRiskSignal(signal, signed(SIGNER_KEY, signal));
        vm.assertEq(abi.encode(registry.latestSignal(signal.portfolioId)), abi.encode(signal));
        refused(signal, signed(SIGNER_KEY, signal), RiskSignalRegistry.RiskSignalRegistry_StaleSignal.selector);
    }

    function test_TimeOnlyMovesForwardPerPortfolio() public {
        RiskSignal memory signal = signalAt(NOW + 1);
        refused(signal, signed(SIGNER_KEY, signal), RiskSignalRegistry.RiskSignalRegistry_FutureSignal.selector);
        signal.asOf = NOW;
        registry.submitSignedRiskSignal(signal, signed(SIGNER_KEY, signal));
        signal.asOf = NOW - 1;
        refused(signal, signed(SIGNER_KEY, signal), RiskSignalRegistry.RiskSignalRegistry_StaleSignal.selector);
        signal.portfolioId = "another";
        registry.submitSignedRiskSignal(signal, signed(SIGNER_KEY, signal));
    }

    function test_RefusesAnyOtherSignature() public {
        RiskSignal memory signal = signalAt(NOW);
        bytes4 invalid = RiskSignalRegistry.RiskSignalRegistry_InvalidSignature.selector;
        refused(signal, signed(OTHER_KEY, signal), invalid);
        refused(signal, sign(SIGNER_KEY, registry.getSignalDigest(signal)), invalid);
        refused(signal, "", invalid);
    }

    function test_RefusesTheZeroOracle() public {
        vm.expectRevert(RiskSignalRegistry.RiskSignalRegistry_InvalidOracle.selector);
        new RiskSignalRegistry(address(0));
    }
}
