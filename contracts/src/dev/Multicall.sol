// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

struct Call3 {
    address target;
    bool allowFailure;
    bytes callData;
}

struct CallResult {
    bool success;
    bytes returnData;
}

/// @notice Multicall3's `aggregate3`, for development chains that lack it.
contract Multicall {
    /// @notice Makes the calls in order. One that fails without `allowFailure` reverts them all.
    /// A call may target this contract, to nest a batch that succeeds or fails as a whole.
    function aggregate3(Call3[] calldata calls) external payable returns (CallResult[] memory results) {
        results = new CallResult[](calls.length);
        for (uint256 i; i < calls.length; i++) {
            (bool success, bytes memory returnData) = calls[i].target.call(calls[i].callData);
            // Clients know Multicall3 by this exact message.
            require(success || calls[i].allowFailure, "Multicall3: call failed");
            results[i] = CallResult(success, returnData);
        }
    }
}
