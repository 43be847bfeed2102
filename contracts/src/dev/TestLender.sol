// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {CreditRegistry} from "../ocx/CreditRegistry.sol";
import {ILoanEngine} from "../ocx/ILoanEngine.sol";
import {RiskPayload} from "../ocx/RiskPayloads.sol";

/// @notice A lender for development chains, whose terms follow the stored score. It only keeps
/// the books: no token moves, all assets have one price, and anyone can set it.
contract TestLender is ILoanEngine {
    struct Position {
        address asset;
        uint256 collateral;
        uint256 principal;
        uint256 openedAt;
        uint256 ltvBps;
    }

    uint256 private constant BPS = 10_000;
    uint256 private constant INTEREST_BPS = 700;

    CreditRegistry public immutable creditRegistry;
    /// @notice What a unit of collateral is worth, in basis points. Zero stands for a stale price.
    uint256 public priceBps = BPS;
    mapping(address => uint64) public lastRepayAt;
    mapping(address => Position) private _positions;

    event CollateralDeposited(address indexed user, address indexed asset, uint256 amount);
    event CollateralWithdrawn(address indexed user, address indexed asset, uint256 amount);
    event LoanOpened(
        address indexed user,
        address indexed asset,
        uint256 collateral,
        uint256 principal,
        uint256 ltvBps,
        uint256 interestRateBps
    );
    event LoanRepaid(address indexed user, uint256 amount);

    error TestLender_NotYourPayload();
    error TestLender_OverLimit(uint256 principal, uint256 limit);

    modifier withinLimit() {
        _;
        Position storage position = _positions[msg.sender];
        uint256 limit = getMaxBorrow(msg.sender, position.asset);
        require(position.principal <= limit, TestLender_OverLimit(position.principal, limit));
    }

    constructor(address _creditRegistry) {
        creditRegistry = CreditRegistry(_creditRegistry);
    }

    /// @notice Like a price feed elsewhere, it emits nothing here.
    function setPrice(uint256 bps) external {
        priceBps = bps;
    }

    function depositCollateral(address asset, uint256 amount) external {
        _positions[msg.sender].asset = asset;
        _positions[msg.sender].collateral += amount;
        emit CollateralDeposited(msg.sender, asset, amount);
    }

    function withdrawCollateral(address asset, uint256 amount) external withinLimit {
        _positions[msg.sender].collateral -= amount;
        emit CollateralWithdrawn(msg.sender, asset, amount);
    }

    /// @notice Commits the payload, and then lends on the terms of its score.
    function openLoan(address asset, uint256 amount, RiskPayload calldata payload, bytes calldata signature)
        external
        withinLimit
    {
        require(payload.user == msg.sender, TestLender_NotYourPayload());
        creditRegistry.updateCreditProfile(payload, signature);
        Position storage position = _positions[msg.sender];
        position.principal += amount;
        position.openedAt = block.timestamp;
        position.ltvBps = _ltvBps(msg.sender);
        emit LoanOpened(msg.sender, asset, position.collateral, position.principal, position.ltvBps, INTEREST_BPS);
    }

    function repay(uint256 amount) external {
        _positions[msg.sender].principal -= amount;
        lastRepayAt[msg.sender] = uint64(block.timestamp);
        emit LoanRepaid(msg.sender, amount);
    }

    /// @notice Nobody is ever liquidated.
    function liquidationCount(address) external pure returns (uint32) {
        return 0;
    }

    function getPosition(address user)
        external
        view
        returns (
            address asset,
            uint256 collateral,
            uint256 principal,
            uint256 openedAt,
            uint256 ltvBps,
            uint256 interestRateBps
        )
    {
        Position storage p = _positions[user];
        return (p.asset, p.collateral, p.principal, p.openedAt, p.ltvBps, INTEREST_BPS);
    }

    function getMaxBorrow(address user, address asset) public view returns (uint256) {
        Position storage position = _positions[user];
        return asset == position.asset ? position.collateral * priceBps * _ltvBps(user) / (BPS * BPS) : 0;
    }

    function _ltvBps(address user) private view returns (uint256) {
        uint256 score = creditRegistry.getCreditProfile(user).score;
        if (score < 400) return 5000;
        if (score < 700) return 6500;
        return score <= 850 ? 7500 : 8500;
    }
}
