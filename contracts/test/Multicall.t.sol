// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Call3, CallResult, Multicall} from "../src/dev/Multicall.sol";
import {FaultyToken} from "./fixtures/FaultyToken.sol";
import {Test} from "./support/Test.sol";

contract MulticallTest is Test {
    Multicall multicall = new Multicall();
    FaultyToken token = new FaultyToken();

    /// @dev A mint that works, then one that reverts.
    function goodThenBad(bool allowFailure) internal returns (Call3[] memory calls) {
        token.setBlocked(STRANGER, true);
        calls = new Call3[](2);
        calls[0] = Call3(address(token), false, abi.encodeCall(token.mint, (WALLET, 1)));
        calls[1] = Call3(address(token), allowFailure, abi.encodeCall(token.mint, (STRANGER, 1)));
    }

    function test_AllowedFailureReturnsItsData() public {
        CallResult[] memory results = multicall.aggregate3(goodThenBad(true));
        vm.assertTrue(results[0].success && !results[1].success);
        vm.assertEq(results[1].returnData, abi.encodeWithSelector(FaultyToken.FaultyToken_Blocked.selector, STRANGER));
        vm.assertEq(token.balanceOf(WALLET), 1);
    }

    function test_OtherFailureRevertsTheBatch() public {
        Call3[] memory calls = goodThenBad(false);
        vm.expectRevert(bytes("Multicall3: call failed"));
        multicall.aggregate3(calls);
    }

    function test_NestedBatchFailsAsAWhole() public {
        Call3[] memory calls = new Call3[](2);
        calls[0] = Call3(address(multicall), true, abi.encodeCall(multicall.aggregate3, goodThenBad(false)));
        calls[1] = Call3(address(multicall), true, abi.encodeCall(multicall.aggregate3, goodThenBad(true)));
        CallResult[] memory results = multicall.aggregate3(calls);
        vm.assertTrue(!results[0].success && results[1].success);
        vm.assertEq(token.balanceOf(WALLET), 1);
    }
}
