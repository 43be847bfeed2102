// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

/// @notice The views of a lending contract that RiskEngineV2 reads.
interface ILoanEngine {
    function liquidationCount(address user) external view returns (uint32);
    function lastRepayAt(address user) external view returns (uint64);
    function getMaxBorrow(address user, address asset) external view returns (uint256);
    function getPosition(address user)
        external
        view
        returns (
            address collateralAsset,
            uint256 collateralAmount,
            uint256 principalAmount,
            uint256 openedAt,
            uint256 ltvBps,
            uint256 interestRateBps
        );
}
