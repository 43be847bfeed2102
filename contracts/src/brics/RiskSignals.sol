// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {ECDSA} from "@openzeppelin/contracts/utils/cryptography/ECDSA.sol";
import {MessageHashUtils} from "@openzeppelin/contracts/utils/cryptography/MessageHashUtils.sol";

/// @notice A BRICS pricing result for one portfolio.
struct RiskSignal {
    bytes32 portfolioId;
    uint64 asOf;
    uint256 riskScore;
    uint16 correlationBps;
    uint16 spreadBps;
    bytes32 modelIdHash;
    bytes32 featuresHash;
}

/// @notice Hashes and verifies risk signals. The digest has no nonce, chain id or contract address,
/// so a consumer must guard against replay itself.
library RiskSignals {
    function digest(RiskSignal calldata signal) internal pure returns (bytes32) {
        return keccak256(abi.encode(signal));
    }

    /// @notice Whether `signature` is the oracle's EIP-191 signature of the digest, with v 27 or 28.
    function isSignedBy(RiskSignal calldata signal, bytes calldata signature, address oracle)
        internal
        pure
        returns (bool)
    {
        bytes32 message = MessageHashUtils.toEthSignedMessageHash(digest(signal));
        (address signer, ECDSA.RecoverError fault,) = ECDSA.tryRecoverCalldata(message, signature);
        return fault == ECDSA.RecoverError.NoError && signer == oracle;
    }
}
