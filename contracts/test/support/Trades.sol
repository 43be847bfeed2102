// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {UwuAttestation} from "../../src/uwu/UwuAttestations.sol";
import {UwuEscrow} from "../../src/uwu/UwuEscrow.sol";
import {FaultyToken} from "../fixtures/FaultyToken.sol";
import {Test} from "./Test.sol";

/// @notice An escrow with one oracle and a funded seller. This contract is its owner and arbiter.
abstract contract Trades is Test {
    address constant SELLER = address(0x5E11);
    address constant BUYER = address(0xB0E2);
    bytes32 constant PAYEE = keccak256("seller@examplepay");
    uint256 constant SUPPLY = type(uint128).max;
    uint256 constant INR = 835_000;

    FaultyToken token = new FaultyToken();
    UwuEscrow escrow = new UwuEscrow(token);
    address oracle = vm.addr(SIGNER_KEY);

    constructor() {
        escrow.setOracle(oracle, true);
        token.mint(SELLER, SUPPLY);
        vm.prank(SELLER);
        token.approve(address(escrow), type(uint256).max);
    }

    function open(bytes32 salt, uint256 amount, uint64 deadline) internal returns (bytes32) {
        vm.prank(SELLER);
        return escrow.createTrade(salt, BUYER, amount, INR, PAYEE, deadline);
    }

    /// @dev An attestation that fits the trade, with evidence of its own.
    function payment(bytes32 tradeId, uint256 amount) internal view returns (UwuAttestation memory) {
        return UwuAttestation(
            tradeId, INR, amount, "payer", PAYEE, "UPI", block.timestamp, block.timestamp + 600, tradeId, 69, oracle
        );
    }

    function signed(UwuAttestation memory att) internal view returns (bytes memory) {
        return sign(SIGNER_KEY, escrow.getAttestationDigest(att));
    }

    function statusOf(bytes32 tradeId) internal view returns (UwuEscrow.Status status) {
        (,,,,,, status) = escrow.getTrade(tradeId);
    }
}
