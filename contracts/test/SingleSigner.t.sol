// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {SingleSigner} from "../src/access/SingleSigner.sol";
import {RiskSignalRegistry} from "../src/brics/RiskSignalRegistry.sol";
import {RiskSignal} from "../src/brics/RiskSignals.sol";
import {RiskOracle} from "../src/ocx/RiskOracle.sol";
import {Commits} from "./support/Commits.sol";

/// @dev Runs each case on both contracts that have a single signer.
contract SingleSignerTest is Commits {
    uint256 constant THIRD_KEY = 0xC0C;
    RiskSignalRegistry signals = new RiskSignalRegistry(vm.addr(SIGNER_KEY));
    uint64 accepted;

    function setUp() public {
        vm.warp(NOW);
    }

    function setSigner(uint256 key, uint32 grace) internal {
        oracle.setSigner(vm.addr(key), grace);
        signals.setSigner(vm.addr(key), grace);
        vm.assertEq(oracle.oracleSigner(), vm.addr(key));
        vm.assertEq(signals.riskOracle(), vm.addr(key));
    }

    function expectBelief(uint256 key, bool believed) internal {
        Commit memory c = Commit(Kind.V2, WALLET, 700, 2, 5500, uint64(block.timestamp), accepted);
        bytes memory signature = sign(key, digest(c));
        if (!believed) vm.expectRevert(RiskOracle.RiskOracle_InvalidSignature.selector);
        submit(c, signature);

        RiskSignal memory signal = RiskSignal("portfolio", accepted + 1, 54, 1605, 72, "model", "features");
        signature =
            sign(key, keccak256(abi.encodePacked("\x19Ethereum Signed Message:\n32", signals.getSignalDigest(signal))));
        if (!believed) vm.expectRevert(RiskSignalRegistry.RiskSignalRegistry_InvalidSignature.selector);
        signals.submitSignedRiskSignal(signal, signature);
        if (believed) accepted++;
    }

    function testFuzz_TheOldSignerLastsForItsGrace(uint32 grace) public {
        expectBelief(OTHER_KEY, false);
        vm.expectEmit();
        emit SingleSigner.SignerSet(vm.addr(OTHER_KEY), vm.addr(SIGNER_KEY), NOW + grace);
        setSigner(OTHER_KEY, grace);
        if (grace > 0) vm.warp(NOW + grace - 1);
        expectBelief(SIGNER_KEY, grace > 0);
        expectBelief(OTHER_KEY, true);
        vm.warp(NOW + grace);
        expectBelief(SIGNER_KEY, false);
        expectBelief(OTHER_KEY, true);
    }

    function test_ARepeatOnlyShortensTheGrace() public {
        setSigner(OTHER_KEY, 600);
        setSigner(OTHER_KEY, 900);
        vm.assertEq(oracle.previousSignerUntil(), NOW + 600);
        expectBelief(SIGNER_KEY, true);
        setSigner(OTHER_KEY, 0);
        expectBelief(SIGNER_KEY, false);
        setSigner(OTHER_KEY, 600);
        expectBelief(SIGNER_KEY, false);
    }

    function test_ASecondChangeEndsTheFirstGrace() public {
        setSigner(OTHER_KEY, 600);
        setSigner(THIRD_KEY, 0);
        expectBelief(SIGNER_KEY, false);
        expectBelief(OTHER_KEY, false);
        expectBelief(THIRD_KEY, true);
    }

    function test_AMalformedSignatureIsNobodys() public {
        setSigner(SIGNER_KEY, 600); // There is no previous signer, and such a signature recovers to zero.
        refused(Commit(Kind.V2, WALLET, 700, 2, 5500, NOW, 0), "", RiskOracle.RiskOracle_InvalidSignature.selector);
        vm.expectRevert(SingleSigner.SingleSigner_ZeroSigner.selector);
        oracle.setSigner(address(0), 0);
    }

    function test_OnlyTheOwnerSetsTheSigner() public {
        SingleSigner[2] memory both = [SingleSigner(oracle), SingleSigner(signals)];
        for (uint256 i; i < both.length; i++) {
            both[i].transferOwnership(STRANGER);
            vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, STRANGER));
            vm.prank(STRANGER);
            both[i].setSigner(STRANGER, 0);

            vm.prank(STRANGER);
            both[i].acceptOwnership();
            vm.prank(STRANGER);
            both[i].setSigner(STRANGER, 0);
            vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, address(this)));
            both[i].setSigner(WALLET, 0);
        }
    }
}
