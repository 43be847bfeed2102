// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {UwuAttestation} from "../src/uwu/UwuAttestations.sol";
import {UwuEscrow} from "../src/uwu/UwuEscrow.sol";
import {Test} from "./support/Test.sol";
import {Trades} from "./support/Trades.sol";

/// @dev Tries every action by every caller in every state. A model says which must succeed.
contract EscrowHandler is Trades {
    struct Model {
        bytes32 id;
        uint256 amount;
        uint256 graceEnd;
        UwuEscrow.Status status;
    }

    Model[] trades;

    constructor() {
        create(1, 1);
    }

    function create(uint64 amount, uint16 lifetime) public {
        uint64 deadline = uint64(block.timestamp) + 1 + lifetime % 1 hours;
        uint256 usd = uint256(amount) + 1;
        trades.push(
            Model(open(bytes32(trades.length), usd, deadline), usd, deadline + 15 minutes, UwuEscrow.Status.Open)
        );
    }

    function wait(uint16 delay) external {
        vm.warp(block.timestamp + delay % 20 minutes);
    }

    function release(uint8 pick, uint8 who, bytes32 evidence) external {
        Model storage trade = trades[pick % trades.length];
        UwuAttestation memory att = payment(trade.id, trade.amount);
        att.evidenceHash = keccak256(abi.encode(trade.id, evidence));
        _try(
            _caller(who),
            abi.encodeCall(escrow.release, (att, signed(att))),
            _funded(trade),
            trade,
            UwuEscrow.Status.Released
        );
    }

    function refund(uint8 pick, uint8 who) external {
        Model storage trade = trades[pick % trades.length];
        bool timedOut = trade.status == UwuEscrow.Status.Open && block.timestamp >= trade.graceEnd;
        bool allowed = timedOut || (_caller(who) == BUYER && _funded(trade));
        _try(_caller(who), abi.encodeCall(escrow.refund, trade.id), allowed, trade, UwuEscrow.Status.Refunded);
    }

    function dispute(uint8 pick, uint8 who) external {
        Model storage trade = trades[pick % trades.length];
        bool inTime = trade.status == UwuEscrow.Status.Open && block.timestamp < trade.graceEnd;
        bool allowed = inTime && _caller(who) != address(this);
        _try(_caller(who), abi.encodeCall(escrow.dispute, trade.id), allowed, trade, UwuEscrow.Status.Disputed);
    }

    function resolve(uint8 pick, uint8 who, bool toBuyer) external {
        Model storage trade = trades[pick % trades.length];
        bool allowed = trade.status == UwuEscrow.Status.Disputed && _caller(who) == address(this);
        UwuEscrow.Status outcome = toBuyer ? UwuEscrow.Status.Released : UwuEscrow.Status.Refunded;
        _try(_caller(who), abi.encodeCall(escrow.resolve, (trade.id, toBuyer)), allowed, trade, outcome);
    }

    function confirm(uint8 pick, uint8 who, bytes32 evidence) external {
        Model storage trade = trades[pick % trades.length];
        bool allowed = _funded(trade) && _caller(who) == SELLER;
        bytes memory data = abi.encodeCall(escrow.confirm, (trade.id, evidence));
        _try(_caller(who), data, allowed, trade, UwuEscrow.Status.Released);
    }

    function checkBalances() external view {
        uint256 held;
        uint256 released;
        for (uint256 i; i < trades.length; i++) {
            vm.assertEq(uint8(statusOf(trades[i].id)), uint8(trades[i].status));
            if (_funded(trades[i])) held += trades[i].amount;
            if (trades[i].status == UwuEscrow.Status.Released) released += trades[i].amount;
        }
        vm.assertEq(token.balanceOf(address(escrow)), held);
        vm.assertEq(token.balanceOf(BUYER), released);
        vm.assertEq(token.balanceOf(SELLER), SUPPLY - held - released);
    }

    function _try(address caller, bytes memory data, bool allowed, Model storage trade, UwuEscrow.Status next) private {
        vm.prank(caller);
        (bool succeeded,) = address(escrow).call(data);
        vm.assertTrue(succeeded == allowed);
        if (allowed) trade.status = next;
    }

    function _caller(uint8 seed) private view returns (address) {
        return [address(this), BUYER, SELLER, oracle][seed % 4];
    }

    function _funded(Model storage trade) private view returns (bool) {
        return trade.status == UwuEscrow.Status.Open || trade.status == UwuEscrow.Status.Disputed;
    }
}

contract EscrowInvariants is Test {
    EscrowHandler handler = new EscrowHandler();

    function targetContracts() public view returns (address[] memory) {
        return only(address(handler));
    }

    function invariant_EveryTokenIsWhereItsTradeSays() public view {
        handler.checkBalances();
    }
}
