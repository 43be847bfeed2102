// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {UwuAttestation} from "../src/uwu/UwuAttestations.sol";
import {Ownable, UwuEscrow} from "../src/uwu/UwuEscrow.sol";
import {Trades} from "./support/Trades.sol";

contract UwuEscrowCapTest is Trades {
    uint256 constant MIDNIGHT = (uint256(NOW) / 1 days + 1) * 1 days;
    uint256 salts;

    function setUp() public {
        vm.warp(NOW);
    }

    function release(uint256 amount, bool fits) internal returns (bytes32 id) {
        id = open(bytes32(++salts), amount, NOW + 7 days);
        UwuAttestation memory att = payment(id, amount);
        bytes memory signature = signed(att);
        if (!fits) vm.expectRevert(UwuEscrow.UwuEscrow_DailyCapReached.selector);
        escrow.release(att, signature);
    }

    function test_ACapBoundsAUtcDay() public {
        escrow.setDailyCap(oracle, 100);
        release(60, true);
        release(41, false);
        release(40, true);
        vm.warp(MIDNIGHT - 1);
        release(1, false);
        vm.warp(MIDNIGHT);
        release(101, false);
        release(100, true);
        (uint256 cap, uint64 day, uint256 released) = escrow.dailyCap(oracle);
        vm.assertEq(abi.encode(cap, day, released), abi.encode(100, MIDNIGHT / 1 days, 100));
    }

    function test_ANewCapKeepsTheDaysCount() public {
        escrow.setDailyCap(oracle, 100);
        release(100, true);
        escrow.setDailyCap(oracle, 50);
        release(1, false);
        escrow.setDailyCap(oracle, 150);
        release(51, false);
        release(50, true);
        escrow.setDailyCap(oracle, escrow.NO_CAP());
        release(1e30, true);
    }

    function test_ACapOfNothingLeavesDisputes() public {
        escrow.setDailyCap(oracle, 0);
        bytes32 id = release(1, false);
        vm.prank(oracle);
        escrow.dispute(id);
        vm.assertEq(uint256(statusOf(id)), uint256(UwuEscrow.Status.Disputed));
    }

    function test_EachOracleHasItsOwnCap() public {
        escrow.setDailyCap(BUYER, 0);
        (uint256 cap,,) = escrow.dailyCap(oracle);
        vm.assertEq(cap, escrow.NO_CAP());
        release(1e30, true);
    }

    function test_OnlyTheOwnerSetsACap() public {
        vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, oracle));
        vm.prank(oracle);
        escrow.setDailyCap(oracle, 1);
    }
}
