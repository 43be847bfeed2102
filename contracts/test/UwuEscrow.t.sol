// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {UwuAttestation, UwuAttestations} from "../src/uwu/UwuAttestations.sol";
import {IERC20, Ownable, UwuEscrow} from "../src/uwu/UwuEscrow.sol";
import {FaultyToken} from "./fixtures/FaultyToken.sol";
import {Trades} from "./support/Trades.sol";

contract UwuEscrowTest is Trades {
    uint256 constant USD = 100e6;
    uint64 constant DEADLINE = NOW + 1 hours;
    bytes32 id;

    function setUp() public {
        vm.warp(NOW);
        id = open("first", USD, DEADLINE);
    }

    function refused(UwuAttestation memory att, bytes memory signature, bytes4 reason) internal {
        vm.expectRevert(reason);
        escrow.release(att, signature);
    }

    function expectStatus(UwuEscrow.Status status) internal {
        vm.expectRevert(abi.encodeWithSelector(UwuEscrow.UwuEscrow_WrongStatus.selector, status));
    }

    function test_TradeIdHashesSellerAndTerms() public view {
        vm.assertEq(id, keccak256(abi.encode(SELLER, bytes32("first"), BUYER, USD, INR, PAYEE, DEADLINE)));
        (, bytes memory trade) = address(escrow).staticcall(abi.encodeCall(escrow.getTrade, id));
        vm.assertEq(trade, abi.encode(SELLER, BUYER, USD, INR, PAYEE, DEADLINE, 1));
    }

    function test_CreateTradeRefuses() public {
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAddress.selector);
        escrow.createTrade(0, address(0), USD, INR, PAYEE, DEADLINE);
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAddress.selector);
        escrow.createTrade(0, address(escrow), USD, INR, PAYEE, DEADLINE);
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAmount.selector);
        open(0, 0, DEADLINE);
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAmount.selector);
        escrow.createTrade(0, BUYER, USD, 0, PAYEE, DEADLINE);
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidPayee.selector);
        escrow.createTrade(0, BUYER, USD, INR, 0, DEADLINE);
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidDeadline.selector);
        open(0, USD, NOW);
        vm.expectRevert(UwuEscrow.UwuEscrow_TradeExists.selector);
        open("first", USD, DEADLINE);
        token.setFee(1);
        vm.expectRevert(UwuEscrow.UwuEscrow_InexactDeposit.selector);
        open(0, USD, DEADLINE);
    }

    function testFuzz_ReleasePaysTheBuyerOnce(address caller, uint32 delay) public {
        vm.warp(uint256(NOW) + delay);
        UwuAttestation memory att = payment(id, USD);
        bytes memory signature = signed(att);
        bytes32 digest = escrow.getAttestationDigest(att);
        vm.expectEmit();
        emit UwuEscrow.Released(id, digest, oracle, att.evidenceHash);
        vm.prank(caller);
        escrow.release(att, signature);
        vm.assertEq(token.balanceOf(BUYER), USD);
        vm.assertTrue(escrow.usedAttestations(digest));
        vm.assertTrue(escrow.usedPayments(keccak256(abi.encode(att.evidenceHash, PAYEE, INR))));
        refused(att, signature, UwuAttestations.Uwu_AttestationUsed.selector);
    }

    /// @dev Starts with every fault and mends one at a time, which also shows the order of the steps.
    function test_ReleaseRunsTheStepsInOrder() public {
        UwuAttestation memory att = payment(id, USD + 1);
        (att.expiresAt, att.riskScore, att.payeeHash, att.inrAmount) = (NOW, 70, "other", INR + 1);
        escrow.setOracle(oracle, false);
        bytes32 digest = escrow.getAttestationDigest(att);

        refused(att, signMalleated(SIGNER_KEY, digest), UwuAttestations.Uwu_InvalidSignature.selector);
        refused(att, sign(OTHER_KEY, digest), UwuAttestations.Uwu_SignerMismatch.selector);
        refused(att, signed(att), UwuAttestations.Uwu_OracleNotAuthorized.selector);
        escrow.setOracle(oracle, true);
        refused(att, signed(att), UwuAttestations.Uwu_AttestationExpired.selector);
        att.expiresAt++;
        refused(att, signed(att), UwuAttestations.Uwu_RiskBlocked.selector);
        escrow.setRiskThreshold(71);
        att.usdAmount = USD;
        refused(att, signed(att), UwuEscrow.UwuEscrow_AmountMismatch.selector);
        (att.usdAmount, att.inrAmount) = (USD - 1, INR);
        refused(att, signed(att), UwuEscrow.UwuEscrow_AmountMismatch.selector);
        att.usdAmount = USD;
        refused(att, signed(att), UwuEscrow.UwuEscrow_PayeeMismatch.selector);
        att.payeeHash = PAYEE;
        escrow.release(att, signed(att));
    }

    function test_OnePaymentReleasesOneTrade() public {
        UwuAttestation memory att = payment(id, USD);
        escrow.release(att, signed(att));
        (att.tradeId, att.rail) = (open("second", USD, DEADLINE), "IMPS");
        refused(att, signed(att), UwuEscrow.UwuEscrow_PaymentUsed.selector);
    }

    function test_FailedTransferUsesNothingUp() public {
        UwuAttestation memory att = payment(id, USD);
        bytes memory signature = signed(att);
        token.setBlocked(BUYER, true);
        vm.expectRevert(abi.encodeWithSelector(FaultyToken.FaultyToken_Blocked.selector, BUYER));
        escrow.release(att, signature);
        token.setBlocked(BUYER, false);
        escrow.release(att, signature);
    }

    function test_UnknownTradeAllowsNothing() public {
        UwuAttestation memory att = payment("unknown", USD);
        bytes memory signature = signed(att);
        expectStatus(UwuEscrow.Status.None);
        escrow.release(att, signature);
        expectStatus(UwuEscrow.Status.None);
        escrow.refund("unknown");
        expectStatus(UwuEscrow.Status.None);
        escrow.dispute("unknown");
    }

    function test_RefundsOpenAsDisputesClose() public {
        bytes32 disputed = open("second", USD, DEADLINE);
        vm.warp(DEADLINE + 15 minutes - 1);
        vm.expectRevert(UwuEscrow.UwuEscrow_RefundTooEarly.selector);
        vm.prank(SELLER);
        escrow.refund(id);
        vm.prank(oracle);
        escrow.dispute(disputed);

        vm.warp(DEADLINE + 15 minutes);
        vm.expectRevert(UwuEscrow.UwuEscrow_DisputeTooLate.selector);
        vm.prank(BUYER);
        escrow.dispute(id);
        expectStatus(UwuEscrow.Status.Disputed);
        escrow.refund(disputed);
        vm.expectEmit();
        emit UwuEscrow.Refunded(id, address(this));
        escrow.refund(id);
        vm.assertEq(token.balanceOf(SELLER), SUPPLY - USD);
    }

    function testFuzz_OnlyTheArbiterEndsADispute(bool toBuyer) public {
        expectStatus(UwuEscrow.Status.Open);
        escrow.resolve(id, toBuyer);
        vm.expectRevert(UwuEscrow.UwuEscrow_NotParty.selector);
        escrow.dispute(id);
        vm.prank(SELLER);
        escrow.dispute(id);

        escrow.setArbiter(WALLET);
        vm.expectRevert(UwuEscrow.UwuEscrow_NotArbiter.selector);
        escrow.resolve(id, toBuyer);
        vm.expectEmit();
        emit UwuEscrow.Resolved(id, toBuyer);
        vm.prank(WALLET);
        escrow.resolve(id, toBuyer);
        vm.assertEq(token.balanceOf(BUYER), toBuyer ? USD : 0);
    }

    function testFuzz_OnlyTheSellerConfirms(address caller, bool disputed, uint32 delay) public {
        if (disputed) {
            vm.prank(BUYER);
            escrow.dispute(id);
        }
        vm.warp(NOW + delay);
        vm.expectRevert(UwuEscrow.UwuEscrow_NotSeller.selector);
        vm.prank(caller == SELLER ? BUYER : caller);
        escrow.confirm(id, "utr");

        vm.expectEmit();
        emit UwuEscrow.Confirmed(id, "utr");
        vm.expectEmit();
        emit UwuEscrow.Resolved(id, true);
        vm.prank(SELLER);
        escrow.confirm(id, "utr");
        vm.assertEq(token.balanceOf(BUYER), USD);

        expectStatus(UwuEscrow.Status.Released);
        vm.prank(SELLER);
        escrow.confirm(id, "utr");
    }

    function test_ConfirmCannotBlockAnotherTradesPayment() public {
        UwuAttestation memory att = payment(id, USD);
        bytes32 decoy = open("decoy", 1, DEADLINE);
        vm.prank(SELLER);
        escrow.confirm(decoy, att.evidenceHash);
        escrow.release(att, signed(att));
        vm.assertEq(uint8(statusOf(id)), uint8(UwuEscrow.Status.Released));
    }

    function test_SettingsRefuseBadValues() public {
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAddress.selector);
        new UwuEscrow(IERC20(address(0)));
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAddress.selector);
        escrow.setOracle(address(0), true);
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidAddress.selector);
        escrow.setArbiter(address(0));
        vm.expectRevert(UwuEscrow.UwuEscrow_InvalidThreshold.selector);
        escrow.setRiskThreshold(101);
    }

    function test_SettingsNeedTheOwner() public {
        escrow.transferOwnership(WALLET);
        vm.prank(WALLET);
        escrow.acceptOwnership();
        bytes memory notOwner = abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, address(this));
        vm.expectRevert(notOwner);
        escrow.setOracle(STRANGER, true);
        vm.expectRevert(notOwner);
        escrow.setArbiter(STRANGER);
        vm.expectRevert(notOwner);
        escrow.setRiskThreshold(1);
    }
}
