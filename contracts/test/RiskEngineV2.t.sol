// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {AttestationRegistry} from "../src/ocx/AttestationRegistry.sol";
import {Attestation} from "../src/ocx/Attestations.sol";
import {RiskEngineV2} from "../src/ocx/RiskEngineV2.sol";
import {Evaluation} from "../src/ocx/Scorecard.sol";
import {TestLoanEngine} from "./fixtures/TestLoanEngine.sol";
import {Test} from "./support/Test.sol";

/// @dev The edges of the model. Its 72 reference cases run in internal/conformance.
contract RiskEngineV2Test is Test {
    AttestationRegistry registry = new AttestationRegistry(address(this));
    TestLoanEngine loans = new TestLoanEngine();
    RiskEngineV2 engine = new RiskEngineV2(address(registry), address(loans));

    function setUp() public {
        vm.warp(NOW);
    }

    function test_RepaymentGoesStaleAfterThirtyDays() public {
        loans.setLoan(WALLET, 60, 100, 0, NOW - 30 days);
        vm.assertEq(engine.evaluate(WALLET).score, 520);
        vm.warp(NOW + 1);
        vm.assertEq(engine.evaluate(WALLET).score, 440);
    }

    function test_PriceMovesTheScore() public {
        loans.setLoan(WALLET, 45, 100, 0, NOW);
        vm.assertEq(engine.evaluate(WALLET).score, 560);
        loans.setPrice(5000);
        vm.assertEq(engine.evaluate(WALLET).score, 400);
        loans.setPrice(0);
        vm.assertEq(engine.evaluate(WALLET).score, 520);
    }

    function test_ScoreIsClampedAtZero() public {
        registry.grantRole(registry.ISSUER_ROLE(), vm.addr(SIGNER_KEY));
        Attestation memory weak = Attestation(WALLET, keccak256("DSCR_BPS"), 0, bytes32(uint256(1)), "", NOW, 0, 0);
        registry.submitAttestation(weak, sign(SIGNER_KEY, registry.getAttestationDigest(weak)));
        loans.setLoan(WALLET, 100, 100, 1, 0);
        Evaluation memory out = engine.evaluate(WALLET);
        vm.assertEq(out.score, 0);
        vm.assertEq(out.reasonCodes.length, 4);
    }

    function testFuzz_NoLoanMakesItOverflow(uint256 principal, uint128 limit, uint32 liquidations, uint64 repaidAt)
        public
    {
        loans.setLoan(WALLET, principal, limit, liquidations, repaidAt);
        uint16 score = engine.evaluate(WALLET).score;
        vm.assertTrue(score >= 70 && score <= 560);
    }

    function test_LoanEngineFaultHitsOneWallet() public {
        loans.setFault(WALLET, TestLoanEngine.Fault.Revert);
        vm.expectRevert(abi.encodeWithSelector(TestLoanEngine.TestLoanEngine_Broken.selector, WALLET));
        engine.evaluate(WALLET);
        vm.assertEq(engine.evaluate(STRANGER).score, 520);
    }

    function test_WorksWithoutALoanEngine() public {
        vm.assertEq(new RiskEngineV2(address(registry), address(0)).evaluate(WALLET).score, 520);
    }

    function test_RefusesBadWiring() public {
        vm.expectRevert(RiskEngineV2.RiskEngineV2_InvalidRegistry.selector);
        new RiskEngineV2(address(0), address(0));
        vm.expectRevert(RiskEngineV2.RiskEngineV2_NotAdmin.selector);
        vm.prank(STRANGER);
        engine.setIssuerRegistry(STRANGER);
    }
}
