// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {SingleSigner} from "../access/SingleSigner.sol";
import {RiskSignal, RiskSignals} from "./RiskSignals.sol";

/// @notice Keeps the newest signal that the oracle signed for each portfolio. Anyone may submit one.
contract RiskSignalRegistry is SingleSigner {
    using RiskSignals for RiskSignal;

    mapping(bytes32 portfolioId => RiskSignal) private _latest;

    event RiskSignalSubmitted(
        bytes32 indexed portfolioId,
        bytes32 indexed digest,
        uint64 asOf,
        uint256 riskScore,
        uint16 correlationBps,
        uint16 spreadBps
    );

    error RiskSignalRegistry_FutureSignal();
    error RiskSignalRegistry_InvalidOracle();
    error RiskSignalRegistry_InvalidSignature();
    error RiskSignalRegistry_StaleSignal();

    constructor(address riskOracle_) SingleSigner(riskOracle_) {
        require(riskOracle_ != address(0), RiskSignalRegistry_InvalidOracle());
    }

    /// @notice Stores a signal that is newer than the portfolio's last, which rules out a replay.
    function submitSignedRiskSignal(RiskSignal calldata signal, bytes calldata signature) external {
        require(
            signal.isSignedBy(signature, _signer) || _isSigner(previousSigner)
                && signal.isSignedBy(signature, previousSigner),
            RiskSignalRegistry_InvalidSignature()
        );
        require(signal.asOf <= block.timestamp, RiskSignalRegistry_FutureSignal());
        require(signal.asOf > _latest[signal.portfolioId].asOf, RiskSignalRegistry_StaleSignal());
        _latest[signal.portfolioId] = signal;
        emit RiskSignalSubmitted(
            signal.portfolioId, signal.digest(), signal.asOf, signal.riskScore, signal.correlationBps, signal.spreadBps
        );
    }

    function riskOracle() external view returns (address) {
        return _signer;
    }

    /// @notice A portfolio's newest signal; all zero if it has none.
    function latestSignal(bytes32 portfolioId) external view returns (RiskSignal memory) {
        return _latest[portfolioId];
    }

    function getSignalDigest(RiskSignal calldata signal) external pure returns (bytes32) {
        return signal.digest();
    }
}
