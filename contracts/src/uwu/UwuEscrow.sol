// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Ownable, Ownable2Step} from "@openzeppelin/contracts/access/Ownable2Step.sol";
import {IERC20, SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {EIP712} from "@openzeppelin/contracts/utils/cryptography/EIP712.sol";
import {UwuAttestation, UwuAttestations} from "./UwuAttestations.sol";

/// @notice Holds a seller's tokens until an oracle attests that the buyer has paid in rupees.
/// A trade's tokens leave once, in full, and only to its buyer or its seller.
/// @dev Tokens whose balances change without a transfer (rebasing) are not supported.
contract UwuEscrow is Ownable2Step, EIP712 {
    using SafeERC20 for IERC20;
    using UwuAttestations for UwuAttestation;

    enum Status {
        None,
        Open,
        Released,
        Refunded,
        Disputed
    }

    struct Trade {
        address seller;
        uint64 deadline;
        Status status;
        address buyer;
        uint256 usdAmount;
        uint256 inrAmount;
        bytes32 payeeHash;
    }

    struct DailyCap {
        bool capped;
        uint64 day;
        uint256 cap;
        uint256 released;
    }

    /// @notice The daily cap of an oracle that has none.
    uint256 public constant NO_CAP = type(uint256).max;
    /// @notice The time after a deadline in which a late payment can still be disputed.
    uint256 public constant REFUND_GRACE = 15 minutes;
    uint8 private constant MAX_RISK_SCORE = 100;

    IERC20 public immutable token;
    address public arbiter;
    /// @notice The lowest risk score that `release` refuses.
    uint8 public riskThreshold = UwuAttestations.DEFAULT_RISK_THRESHOLD;
    mapping(address => bool) public authorizedOracles;
    mapping(bytes32 => bool) public usedAttestations;
    /// @notice Keyed by `keccak256(abi.encode(evidenceHash, payeeHash, inrAmount))`.
    mapping(bytes32 => bool) public usedPayments;
    mapping(bytes32 tradeId => Trade) private _trades;
    mapping(address oracle => DailyCap) private _caps;

    event TradeCreated(
        bytes32 indexed tradeId,
        address indexed seller,
        address indexed buyer,
        uint256 usdAmount,
        uint256 inrAmount,
        bytes32 payeeHash,
        uint64 deadline
    );
    event Released(
        bytes32 indexed tradeId, bytes32 indexed attestationHash, address indexed oracle, bytes32 evidenceHash
    );
    event Refunded(bytes32 indexed tradeId, address indexed by);
    event Disputed(bytes32 indexed tradeId, address indexed by);
    event Resolved(bytes32 indexed tradeId, bool toBuyer);
    event Confirmed(bytes32 indexed tradeId, bytes32 evidenceHash);
    event OracleSet(address indexed oracle, bool authorized);
    event DailyCapSet(address indexed oracle, uint256 cap);
    event RiskThresholdSet(uint8 threshold);
    event ArbiterSet(address indexed arbiter);

    error UwuEscrow_AmountMismatch();
    error UwuEscrow_DailyCapReached();
    error UwuEscrow_DisputeTooLate();
    error UwuEscrow_InexactDeposit();
    error UwuEscrow_InvalidAddress();
    error UwuEscrow_InvalidAmount();
    error UwuEscrow_InvalidDeadline();
    error UwuEscrow_InvalidPayee();
    error UwuEscrow_InvalidThreshold();
    error UwuEscrow_NotArbiter();
    error UwuEscrow_NotParty();
    error UwuEscrow_NotSeller();
    error UwuEscrow_PayeeMismatch();
    error UwuEscrow_PaymentUsed();
    error UwuEscrow_RefundTooEarly();
    error UwuEscrow_TradeExists();
    error UwuEscrow_WrongStatus(Status status);

    constructor(IERC20 token_) Ownable(msg.sender) EIP712(UwuAttestations.DOMAIN_NAME, UwuAttestations.DOMAIN_VERSION) {
        require(address(token_) != address(0), UwuEscrow_InvalidAddress());
        token = token_;
        setArbiter(msg.sender);
    }

    /// @notice Locks `usdAmount` of the caller's tokens for `buyer`.
    /// @return tradeId A hash of the seller and all terms, so that no reorg can attach an
    /// attestation to another buyer.
    function createTrade(
        bytes32 salt,
        address buyer,
        uint256 usdAmount,
        uint256 inrAmount,
        bytes32 payeeHash,
        uint64 deadline
    ) external returns (bytes32 tradeId) {
        require(buyer != address(0) && buyer != address(this), UwuEscrow_InvalidAddress());
        require(usdAmount != 0 && inrAmount != 0, UwuEscrow_InvalidAmount());
        require(payeeHash != 0, UwuEscrow_InvalidPayee());
        require(deadline > block.timestamp, UwuEscrow_InvalidDeadline());
        tradeId = keccak256(abi.encode(msg.sender, salt, buyer, usdAmount, inrAmount, payeeHash, deadline));
        require(_trades[tradeId].status == Status.None, UwuEscrow_TradeExists());

        _trades[tradeId] = Trade(msg.sender, deadline, Status.Open, buyer, usdAmount, inrAmount, payeeHash);
        emit TradeCreated(tradeId, msg.sender, buyer, usdAmount, inrAmount, payeeHash, deadline);
        _deposit(usdAmount);
    }

    /// @notice Pays the buyer of an open or disputed trade, even after its deadline. Anyone may call it.
    function release(UwuAttestation calldata att, bytes calldata signature) external {
        bytes32 attestationHash =
            att.consume(signature, _domainSeparatorV4(), authorizedOracles, usedAttestations, riskThreshold);
        Trade storage trade = _trades[att.tradeId];
        _requireFunded(trade);
        require(att.usdAmount == trade.usdAmount && att.inrAmount == trade.inrAmount, UwuEscrow_AmountMismatch());
        require(att.payeeHash == trade.payeeHash, UwuEscrow_PayeeMismatch());

        // Bank references collide, so the reference alone does not identify a payment.
        bytes32 payment = keccak256(abi.encode(att.evidenceHash, att.payeeHash, att.inrAmount));
        require(!usedPayments[payment], UwuEscrow_PaymentUsed());
        usedPayments[payment] = true;
        _countTowardsCap(att.oracleId, trade.usdAmount);

        emit Released(att.tradeId, attestationHash, att.oracleId, att.evidenceHash);
        _settle(trade, true);
    }

    /// @notice Returns the tokens to the seller. The buyer may give up an open or disputed trade at
    /// any time. Anyone may refund an open one from `REFUND_GRACE` after its deadline.
    function refund(bytes32 tradeId) external {
        Trade storage trade = _trades[tradeId];
        if (msg.sender == trade.buyer) {
            _requireFunded(trade);
        } else {
            _requireStatus(trade, Status.Open);
            require(_graceIsOver(trade), UwuEscrow_RefundTooEarly());
        }
        emit Refunded(tradeId, msg.sender);
        _settle(trade, false);
    }

    /// @notice Keeps an open trade from timing out. Its buyer, its seller or an authorised oracle
    /// may call it, until `REFUND_GRACE` after the deadline.
    function dispute(bytes32 tradeId) external {
        Trade storage trade = _trades[tradeId];
        _requireStatus(trade, Status.Open);
        require(
            msg.sender == trade.buyer || msg.sender == trade.seller || authorizedOracles[msg.sender],
            UwuEscrow_NotParty()
        );
        require(!_graceIsOver(trade), UwuEscrow_DisputeTooLate());
        trade.status = Status.Disputed;
        emit Disputed(tradeId, msg.sender);
    }

    /// @notice Lets the arbiter end a dispute. The trade becomes Released or Refunded.
    function resolve(bytes32 tradeId, bool toBuyer) external {
        require(msg.sender == arbiter, UwuEscrow_NotArbiter());
        Trade storage trade = _trades[tradeId];
        _requireStatus(trade, Status.Disputed);
        emit Resolved(tradeId, toBuyer);
        _settle(trade, toBuyer);
    }

    /// @notice Lets the seller give the buyer the tokens of an open or disputed trade, naming the payment.
    /// @dev It leaves `usedPayments` alone: anybody can be the seller of a trade with another's payee and
    /// amount, and could then block that payment for good. `Resolved` is for readers that predate `Confirmed`.
    function confirm(bytes32 tradeId, bytes32 evidenceHash) external {
        Trade storage trade = _trades[tradeId];
        _requireFunded(trade);
        require(msg.sender == trade.seller, UwuEscrow_NotSeller());
        emit Confirmed(tradeId, evidenceHash);
        emit Resolved(tradeId, true);
        _settle(trade, true);
    }

    function setOracle(address oracle, bool authorized) external onlyOwner {
        require(oracle != address(0), UwuEscrow_InvalidAddress());
        authorizedOracles[oracle] = authorized;
        emit OracleSet(oracle, authorized);
    }

    /// @notice Bounds the tokens that an oracle's attestations release in a UTC day, and so what a
    /// thief can take with its key. Zero stops its releases and leaves it able to dispute; `NO_CAP`
    /// lifts the cap. Only releases made under a cap count, and a new cap keeps the day's count.
    function setDailyCap(address oracle, uint256 cap) external onlyOwner {
        require(oracle != address(0), UwuEscrow_InvalidAddress());
        DailyCap storage daily = _caps[oracle];
        (daily.capped, daily.cap) = (cap != NO_CAP, cap);
        emit DailyCapSet(oracle, cap);
    }

    /// @notice Sets the threshold, from 0 to 100. Zero stops every release.
    function setRiskThreshold(uint8 threshold) external onlyOwner {
        require(threshold <= MAX_RISK_SCORE, UwuEscrow_InvalidThreshold());
        riskThreshold = threshold;
        emit RiskThresholdSet(threshold);
    }

    function setArbiter(address newArbiter) public onlyOwner {
        require(newArbiter != address(0), UwuEscrow_InvalidAddress());
        arbiter = newArbiter;
        emit ArbiterSet(newArbiter);
    }

    /// @notice A trade's terms and status; all zero for an unknown id.
    function getTrade(bytes32 tradeId)
        external
        view
        returns (
            address seller,
            address buyer,
            uint256 usdAmount,
            uint256 inrAmount,
            bytes32 payeeHash,
            uint64 deadline,
            Status status
        )
    {
        Trade storage t = _trades[tradeId];
        return (t.seller, t.buyer, t.usdAmount, t.inrAmount, t.payeeHash, t.deadline, t.status);
    }

    /// @notice An oracle's cap, and what it `released` on the last `day` on which it released
    /// anything under one. Days count from 1970.
    function dailyCap(address oracle) external view returns (uint256 cap, uint64 day, uint256 released) {
        DailyCap storage daily = _caps[oracle];
        return (daily.capped ? daily.cap : NO_CAP, daily.day, daily.released);
    }

    function getAttestationDigest(UwuAttestation calldata att) external view returns (bytes32) {
        return att.digest(_domainSeparatorV4());
    }

    function _countTowardsCap(address oracle, uint256 amount) private {
        DailyCap storage daily = _caps[oracle];
        if (!daily.capped) return;
        uint64 today = uint64(block.timestamp / 1 days);
        uint256 released = amount + (daily.day == today ? daily.released : 0);
        require(released <= daily.cap, UwuEscrow_DailyCapReached());
        (daily.day, daily.released) = (today, released);
    }

    /// @dev A token that takes a fee would leave this trade to be paid from the others' deposits.
    function _deposit(uint256 amount) private {
        uint256 held = token.balanceOf(address(this));
        token.safeTransferFrom(msg.sender, address(this), amount);
        require(token.balanceOf(address(this)) == held + amount, UwuEscrow_InexactDeposit());
    }

    /// @dev The status changes before the transfer, so a token that calls back finds the trade closed.
    function _settle(Trade storage trade, bool toBuyer) private {
        trade.status = toBuyer ? Status.Released : Status.Refunded;
        token.safeTransfer(toBuyer ? trade.buyer : trade.seller, trade.usdAmount);
    }

    function _requireFunded(Trade storage trade) private view {
        if (trade.status != Status.Disputed) _requireStatus(trade, Status.Open);
    }

    function _requireStatus(Trade storage trade, Status status) private view {
        require(trade.status == status, UwuEscrow_WrongStatus(trade.status));
    }

    function _graceIsOver(Trade storage trade) private view returns (bool) {
        return block.timestamp >= trade.deadline + REFUND_GRACE;
    }
}
